import { Compartment, EditorState, type Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { useEffectEvent, useLayoutEffect, useRef, type ReactNode, type RefObject } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import { editableAttributes, useLabelClick } from '../editor/editable'
import type { TextState } from '../inputs/use-text'
import { indentJson } from '../json-layout'
import { keepLineEnds, withLineFeeds } from '../line-ends'
import type { FieldInputProps } from '../props'
import { jsonSetup } from './json-setup'

export { faultIn } from './json-fault'

interface Props extends FieldInputProps, Omit<TextState, 'onBlur'> {
  focused: RefObject<boolean>
  /** The text area that stood in for the editor. */
  standIn: RefObject<HTMLTextAreaElement | null>
}

const attributes = new Compartment()

const attributesFrom = (json: string): Extension => EditorView.contentAttributes.of(JSON.parse(json))

export function JsonEditor(props: Props): ReactNode {
  const { text, onText, original, focused, standIn } = props
  const parent = useRef<HTMLDivElement>(null)
  const view = useRef<EditorView>(null)
  const given = JSON.stringify({ ...editableAttributes(props), tabindex: '0' })
  useLabelClick(props.id)

  const onEdit = useEffectEvent((edited: string) => {
    const stored = String(original ?? '')
    if (edited === withLineFeeds(text)) return
    onText(edited === withLineFeeds(stored) ? stored : keepLineEnds(text, edited, stored))
  })
  const freshState = useEffectEvent(() =>
    EditorState.create({
      doc: withLineFeeds(text),
      extensions: [
        jsonSetup,
        attributes.of(attributesFrom(given)),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
      ],
    }),
  )
  const takeOver = useEffectEvent((editor: EditorView) => {
    const { selectionStart = 0, selectionEnd = 0 } = standIn.current ?? {}
    const { length } = editor.state.doc
    editor.dispatch({
      selection: { anchor: Math.min(selectionStart, length), head: Math.min(selectionEnd, length) },
    })
    if (focused.current || (props.autoFocus && !standIn.current)) editor.focus()
  })

  useLayoutEffect(() => {
    const editor = new EditorView({ state: freshState(), parent: parent.current ?? undefined })
    view.current = editor
    takeOver(editor)
    return () => editor.destroy()
  }, [])

  useLayoutEffect(() => {
    const shown = view.current?.state.doc.toString()
    const wanted = withLineFeeds(text)
    if (shown === undefined || shown === wanted) return
    // Format can be undone. After a discard or a conflict, what was typed before is no longer there to take back.
    if (wanted === indentJson(shown))
      view.current?.dispatch({ changes: { from: 0, to: shown.length, insert: wanted } })
    else view.current?.setState(freshState())
  }, [text])

  useLayoutEffect(
    () => view.current?.dispatch({ effects: attributes.reconfigure(attributesFrom(given)) }),
    [given],
  )

  return <div ref={parent} onBlur={props.onBlur} className={`${inputStyles({ multiline: true })} p-0!`} />
}
