import type { Editor } from '@tiptap/core'
import { useState, type KeyboardEvent, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { errorStyles, inputStyles } from '@/components/ui/input-styles'

/** Not a `<form>`, since it lies within the record's. */
export function LinkForm({ editor, onClose }: { editor: Editor; onClose: () => void }): ReactNode {
  const [address, setAddress] = useState(() => String(editor.getAttributes('link').href ?? ''))
  const [isRefused, setRefused] = useState(false)

  function close(): void {
    editor.view.focus()
    onClose()
  }

  function apply(): void {
    const href = address.trim().replace(/^(?=[\w-]+(\.[\w-]+)+(\/|$))/, 'https://')
    if (href && !editor.can().setLink({ href })) return setRefused(true)
    const chain = editor.chain().extendMarkRange('link')
    if (!href) chain.unsetLink()
    else if (editor.state.selection.empty && !editor.isActive('link'))
      chain.insertContent({ type: 'text', text: href, marks: [{ type: 'link', attrs: { href } }] })
    else chain.setLink({ href })
    chain.run()
    close()
  }

  function onKeyDown(event: KeyboardEvent): void {
    if ((event.key !== 'Enter' && event.key !== 'Escape') || event.nativeEvent.isComposing) return
    event.preventDefault()
    event.stopPropagation()
    if (event.key === 'Enter') apply()
    else close()
  }

  return (
    <div className="border-b p-1">
      <div className="flex items-center gap-1">
        <input
          autoFocus
          aria-label="Link address"
          aria-invalid={isRefused || undefined}
          placeholder="https://…, or empty for no link"
          value={address}
          className={inputStyles()}
          onChange={({ target }) => setAddress(target.value)}
          onKeyDown={onKeyDown}
        />
        <Button onClick={apply}>Apply</Button>
      </div>
      {isRefused && (
        <p role="alert" className={`${errorStyles} mt-1 px-1`}>
          Enter a web, mail or phone address.
        </p>
      )}
    </div>
  )
}
