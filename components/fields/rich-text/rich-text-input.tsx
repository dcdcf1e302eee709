import { useRef, useState, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Dialog } from '@/components/ui/dialog'
import { inputStyles } from '@/components/ui/input-styles'
import { controlAttributes } from '../control-attributes'
import { useEditorScript } from '../editor/use-editor-script'
import type { FieldInputProps } from '../props'
import { RichTextValue } from '../values/rich-text-value'
import { RichTextBox, richTextScript } from './rich-text-box'

/** A table's cell has no room for the editor, so it opens one. Edits reach the form as they are made. */
function RichTextCell(props: FieldInputProps): ReactNode {
  const { field, value, label = field.label, disabled } = props
  const [open, setOpen] = useState(false)
  const cell = useRef<HTMLButtonElement>(null)
  const body = useRef<HTMLDivElement>(null)
  useEditorScript(richTextScript, !disabled)
  return (
    <>
      <button
        {...controlAttributes({ ...props, disabled: false })}
        ref={cell}
        type="button"
        aria-haspopup="dialog"
        className={`${inputStyles({ compact: true })} block truncate text-left`}
        onClick={() => setOpen(true)}
      >
        {value ? (
          <RichTextValue text={String(value)} />
        ) : (
          !disabled && <span className="text-faint">Write…</span>
        )}
      </button>
      {open && (
        <Dialog
          open
          persistent
          size="lg"
          title={label}
          initialFocus={() => body.current?.querySelector<HTMLElement>('[data-control]') ?? true}
          finalFocus={cell}
          footer={
            <Button variant="primary" onClick={() => setOpen(false)}>
              Done
            </Button>
          }
          onOpenChange={setOpen}
        >
          <div ref={body}>
            <RichTextBox {...props} id={undefined} label={field.label} compact={false} autoFocus />
          </div>
        </Dialog>
      )}
    </>
  )
}

export function RichTextInput(props: FieldInputProps): ReactNode {
  return props.compact ? <RichTextCell {...props} /> : <RichTextBox {...props} />
}
