import { clsx } from 'clsx'
import { Pencil } from 'lucide-react'
import type { ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { Row } from '@/lib/model/wire/rows'
import type { ListColumn } from '../columns'
import { useRowTools } from '../row-tools'
import { cellMember } from './editable'

export function EditButton({
  entity,
  row,
  column,
}: {
  entity: Entity
  row: Row
  column: ListColumn
}): ReactNode {
  const { editCell, prepareEdit } = useRowTools()
  const member = cellMember(useModel(), entity, row, column.path)
  if (!member) return null
  const label = `Edit ${inSentence(member.label)}`
  return (
    <button
      type="button"
      data-stop
      tabIndex={-1}
      aria-label={label}
      aria-haspopup="dialog"
      title={label}
      className={clsx(
        'invisible absolute top-1.25 grid size-6 place-items-center rounded-md border border-line-strong bg-raised text-muted opacity-0 shadow-control group-focus-within/row:visible group-hover/cell:visible group-hover/cell:opacity-100 hover:text-ink focus-visible:opacity-100',
        column.numeric ? 'left-0' : 'right-0',
      )}
      onPointerEnter={prepareEdit}
      onFocus={prepareEdit}
      onClick={({ currentTarget }) => editCell({ row, member, button: currentTarget })}
    >
      <Pencil className="size-3.5" />
    </button>
  )
}
