import type { PanelProps } from 'inlay-admin/ui'
import type { KeyboardEvent, ReactNode } from 'react'
import { CustomCard } from '@/components/custom/custom-part'
import { CustomRow, storedKey } from './custom-row'
import { entityOf, rootId } from './draft/cells'
import { useSelected, useSession } from './session/use-session'

/** A panel's own text box is no field of the record, so Enter there does not save it. */
function keepEnter(event: KeyboardEvent<HTMLElement>): void {
  const { key, target, currentTarget } = event
  if (key === 'Enter' && target instanceof HTMLInputElement && target.form?.contains(currentTarget))
    event.preventDefault()
}

/** The user's own components below a record's fields. */
export function RecordPanels(): ReactNode {
  const { name, panels } = entityOf(useSession(), rootId)
  const props: PanelProps = { entity: name, recordKey: useSelected(storedKey) }
  if (!panels?.length) return null
  return (
    <CustomRow id={rootId}>
      <div className="mt-6 flex flex-col gap-3" onKeyDown={keepEnter}>
        {panels.map((panel) => (
          <CustomCard key={panel.name} part={panel} props={props} />
        ))}
      </div>
    </CustomRow>
  )
}
