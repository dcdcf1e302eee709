import { useState, type ReactNode } from 'react'
import { helpStyles } from '@/components/ui/input-styles'
import { Tabs } from '@/components/ui/tabs'
import { useLabelClick } from '../editor/editable'
import { editorScript, useEditorScript } from '../editor/use-editor-script'
import { TextArea } from '../inputs/text-area'
import { useText } from '../inputs/use-text'
import type { FieldInputProps } from '../props'
import { ReadingArea } from './reading-area'
import { StandIn } from './stand-in'

export const richTextScript = editorScript(() => import('./rich-text-editor'))

const tabs = [
  { value: 'formatted', label: 'Formatted' },
  { value: 'source', label: 'Source' },
]

/** The editor, or the HTML as text. */
export function RichTextBox(props: FieldInputProps): ReactNode {
  const state = useText(props)
  const { module, failed, focused, watch } = useEditorScript(richTextScript, !props.disabled)
  const [view, setView] = useState({ tab: 'formatted', autoFocus: props.autoFocus })
  // A text that the editor did not give, as from a discard, a draft or a conflict, starts it afresh.
  const [known, setKnown] = useState({ text: state.text, round: 0 })
  if (known.text !== state.text) setKnown({ text: state.text, round: known.round + 1 })
  useLabelClick(props.id)

  const control = {
    ...props,
    ...state,
    autoFocus: view.autoFocus && known.round === 0,
    onText(text: string): void {
      setKnown(({ round }) => ({ text, round }))
      state.onText(text)
    },
  }

  function content(): ReactNode {
    if (view.tab === 'source' || failed)
      return <TextArea {...control} autoFocus={view.autoFocus} spellCheck={false} className="font-mono" />
    if (props.disabled) return <ReadingArea {...control} />
    if (!module) return <StandIn key={known.round} {...control} />
    const onSource = (): void => setView({ tab: 'source', autoFocus: true })
    return <module.RichTextEditor key={known.round} {...control} focused={focused} onSource={onSource} />
  }

  return (
    <div className="min-w-0 space-y-1.5">
      <div {...watch}>{content()}</div>
      {failed ? (
        <p className={helpStyles}>The editor could not be loaded, so this is the HTML itself.</p>
      ) : (
        <Tabs
          label="Rich text"
          tabs={tabs}
          value={view.tab}
          onValueChange={(tab) => setView({ tab, autoFocus: false })}
        />
      )}
    </div>
  )
}
