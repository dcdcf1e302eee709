import { useEffect, useState, type ComponentProps, type ReactNode } from 'react'
import { request } from '@/components/api/request'
import { Button } from '@/components/ui/button'
import { errorStyles } from '@/components/ui/input-styles'
import type { Row } from '@/lib/model/wire/rows'
import { useList } from '../list-context'
import { Panel } from '../panels/panel'
import { CellEditor } from './cell-editor'

type Props = ComponentProps<typeof CellEditor>

function LoadingEditor(props: Props): ReactNode {
  const { row, member, button, onClose } = props
  const address = `/api/data/${useList().entity.name}/${row.key}`
  const [{ whole, error }, setOutcome] = useState<{ whole?: Row; error?: string }>({})
  useEffect(() => {
    const controller = new AbortController()
    request<Row>(address, { signal: controller.signal }).then(
      (loaded) => setOutcome({ whole: loaded }),
      ({ message }: Error) => controller.signal.aborted || setOutcome({ error: message }),
    )
    return () => controller.abort()
  }, [address])

  if (whole) return <CellEditor {...props} row={whole} />
  return (
    <Panel
      label={`${member.label} of ${row.label}`}
      anchor={button.closest('td') ?? button}
      covering
      returnTo={button}
      className="w-80"
      onClose={onClose}
    >
      <div className="flex items-center gap-2 p-1.5 pl-2.5">
        <p role={error ? 'alert' : 'status'} className={`flex-1 ${error ? errorStyles : 'text-muted'}`}>
          {error ?? 'Loading the whole value…'}
        </p>
        <Button size="sm" variant="ghost" onClick={onClose}>
          Cancel
        </Button>
      </div>
    </Panel>
  )
}

/** A cell that shows only the start of its value is edited once all of it has come. */
export function WholeCellEditor(props: Props): ReactNode {
  const { row, member } = props
  const isCut = Object.hasOwn(row.excerpts ?? {}, member.name)
  return isCut ? <LoadingEditor key={`${row.key} ${member.name}`} {...props} /> : <CellEditor {...props} />
}
