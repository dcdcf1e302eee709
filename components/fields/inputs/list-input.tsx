import { clsx } from 'clsx'
import { useState, type ReactNode, type SyntheticEvent } from 'react'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { inputStyles } from '@/components/ui/input-styles'
import { controlAttributes } from '../control-attributes'
import { FieldValue } from '../field-value'
import { ListItems, type ListProps } from './list-items'
import { ListText } from './list-text'

/** React bubbles a dialog's events to the table that it was opened from. */
const keepFromTable = (event: SyntheticEvent): void => event.stopPropagation()

/** A cell has no room for the items, so it shows them and edits them in a dialog. */
function ListCell(props: ListProps): ReactNode {
  const { field, value } = props
  const [open, setOpen] = useState(false)
  return (
    <>
      <button
        type="button"
        aria-haspopup="dialog"
        {...controlAttributes(props)}
        className={clsx(inputStyles({ compact: true }), 'block truncate text-left')}
        onClick={() => setOpen(true)}
      >
        <FieldValue field={field} value={value} />
      </button>
      {open && (
        <div onKeyDown={keepFromTable} onPaste={keepFromTable}>
          <Dialog
            open
            onOpenChange={setOpen}
            size="sm"
            title={field.label}
            footer={<Button onClick={() => setOpen(false)}>Done</Button>}
          >
            <ListItems {...props} id={undefined} autoFocus={false} />
          </Dialog>
        </div>
      )}
    </>
  )
}

export function ListInput(props: ListProps): ReactNode {
  // Once a text box, it stays one, so that emptying it does not take it from under the caret.
  const [asText, setAsText] = useState(false)
  if (!asText && typeof props.value === 'string') setAsText(true)
  if (asText && !Array.isArray(props.value)) return <ListText {...props} />
  return props.compact ? <ListCell {...props} /> : <ListItems {...props} />
}
