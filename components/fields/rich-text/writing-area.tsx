import { Editor, type EditorOptions } from '@tiptap/core'
import type { Node } from '@tiptap/pm/model'
import { Selection } from '@tiptap/pm/state'
import { useEffectEvent, useLayoutEffect, useRef, useState, type ReactNode, type RefObject } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import { toast } from '@/components/ui/toast'
import { editableAttributes } from '../editor/editable'
import type { TextState } from '../inputs/use-text'
import type { FieldInputProps } from '../props'
import { proseStyles } from '../prose-styles'
import { extensions, htmlOf } from './document'
import { htmlOfFragment, separateBlocks } from './dropped-blocks'
import { FormatBar } from './format-bar'
import { parseInert } from './html-text'

export interface WritingProps extends FieldInputProps, Omit<TextState, 'onBlur'> {
  /** Whether the focus was in what this replaces. */
  focused: RefObject<boolean>
}

const contentStyles = `${proseStyles} max-h-[60dvh] min-h-24 overflow-y-auto px-2.5 py-2 outline-none [&_a]:text-accent-ink [&_a]:underline`

/** A clipboard is full of styles that nobody misses. These would be missed. */
function warnOfPaste(html: string): string {
  const dropped = parseInert(html).querySelectorAll('img, table, video, audio, iframe, sub, sup')
  const names = new Set([...dropped].map(({ localName }) => `<${localName}>`))
  if (names.size > 0)
    toast(`Pasted without ${[...names].join(', ')}. To keep that, edit the source.`, 'danger')
  return html
}

const editorProps = (attributes: string): EditorOptions['editorProps'] => ({
  attributes: { ...JSON.parse(attributes), class: contentStyles },
  transformPastedHTML: (html) => htmlOfFragment(separateBlocks(parseInert(warnOfPaste(html)))),
  // These belong to the dialog or the panel around the editor.
  handleDOMEvents: {
    keydown: (_, { key, ctrlKey, metaKey }) => key === 'Escape' || (key === 'Enter' && (ctrlKey || metaKey)),
  },
})

/** Starts from `document`, which is `text` as the editor reads it, and follows no later change of either. */
export function WritingArea(props: WritingProps & { document: Node }): ReactNode {
  const element = useRef<HTMLDivElement>(null)
  const [editor, setEditor] = useState<Editor>()
  const attributes = JSON.stringify(editableAttributes(props))
  const onText = useEffectEvent(props.onText)

  const create = useEffectEvent(() => {
    const { text, document, focused, autoFocus } = props
    const made = new Editor({
      element: element.current,
      extensions,
      content: document.toJSON(),
      enablePasteRules: false,
      editorProps: editorProps(attributes),
    })
    const { doc: unedited, tr } = made.state
    // The editor would spell the same document in its own way.
    made.on('update', () => onText(made.state.doc.eq(unedited) ? text : htmlOf(made.state.doc)))
    if (focused.current || autoFocus) {
      made.view.dispatch(tr.setSelection(Selection.atEnd(unedited)))
      made.view.focus()
    }
    setEditor(made)
    return made
  })

  useLayoutEffect(() => {
    const made = create()
    return () => made.destroy()
  }, [])
  useLayoutEffect(() => editor?.setOptions({ editorProps: editorProps(attributes) }), [editor, attributes])

  return (
    <div className={`${inputStyles({ multiline: true })} p-0!`}>
      {editor && <FormatBar editor={editor} />}
      <div ref={element} onBlur={props.onBlur} />
    </div>
  )
}
