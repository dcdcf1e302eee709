import { Toolbar } from '@base-ui/react/toolbar'
import type { ChainedCommands, Editor } from '@tiptap/core'
import {
  Bold,
  Code,
  Heading2,
  Heading3,
  Italic,
  Link2,
  List,
  ListOrdered,
  Strikethrough,
  TextQuote,
  Underline,
  type LucideIcon,
} from 'lucide-react'
import { useState, useSyncExternalStore, type ReactNode } from 'react'
import { buttonStyles } from '@/components/ui/button'
import { LinkForm } from './link-form'

interface Format {
  label: string
  Icon: LucideIcon
  name: string
  attributes?: object
  /** A link has none: it asks for its address. */
  toggle?: (chain: ChainedCommands) => ChainedCommands
}

const heading = (level: 2 | 3): Pick<Format, 'name' | 'attributes' | 'toggle'> => ({
  name: 'heading',
  attributes: { level },
  toggle: (chain) => chain.toggleHeading({ level }),
})

const formats: Format[] = [
  { label: 'Bold', Icon: Bold, name: 'bold', toggle: (chain) => chain.toggleBold() },
  { label: 'Italic', Icon: Italic, name: 'italic', toggle: (chain) => chain.toggleItalic() },
  { label: 'Underline', Icon: Underline, name: 'underline', toggle: (chain) => chain.toggleUnderline() },
  { label: 'Strike through', Icon: Strikethrough, name: 'strike', toggle: (chain) => chain.toggleStrike() },
  { label: 'Inline code', Icon: Code, name: 'code', toggle: (chain) => chain.toggleCode() },
  { label: 'Link', Icon: Link2, name: 'link' },
  { label: 'Heading', Icon: Heading2, ...heading(2) },
  { label: 'Subheading', Icon: Heading3, ...heading(3) },
  { label: 'Bulleted list', Icon: List, name: 'bulletList', toggle: (chain) => chain.toggleBulletList() },
  {
    label: 'Numbered list',
    Icon: ListOrdered,
    name: 'orderedList',
    toggle: (chain) => chain.toggleOrderedList(),
  },
  { label: 'Quotation', Icon: TextQuote, name: 'blockquote', toggle: (chain) => chain.toggleBlockquote() },
]

/** One stop for Tab, with the arrow keys between its buttons. */
export function FormatBar({ editor }: { editor: Editor }): ReactNode {
  const [linking, setLinking] = useState(false)
  const active = useSyncExternalStore(
    (listener) => {
      editor.on('transaction', listener)
      return () => editor.off('transaction', listener)
    },
    () => formats.map(({ name, attributes }) => Number(editor.isActive(name, attributes))).join(''),
  )
  function apply({ toggle }: Format): void {
    if (!toggle) return setLinking(!linking)
    editor.view.focus()
    toggle(editor.chain()).run()
  }
  return (
    <>
      <Toolbar.Root aria-label="Formatting" className="flex flex-wrap gap-0.5 border-b p-1">
        {formats.map((format, at) => (
          <Toolbar.Button
            key={format.label}
            aria-label={format.label}
            title={format.label}
            aria-pressed={active[at] === '1'}
            className={`${buttonStyles({ variant: 'ghost', size: 'sm', square: true })} aria-pressed:bg-selected aria-pressed:text-ink`}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => apply(format)}
          >
            <format.Icon />
          </Toolbar.Button>
        ))}
      </Toolbar.Root>
      {linking && <LinkForm editor={editor} onClose={() => setLinking(false)} />}
    </>
  )
}
