import { lazy, Suspense, useState, type ReactNode } from 'react'
import { Spinner } from '@/components/ui/spinner'
import { Tabs } from '@/components/ui/tabs'
import type { FieldInputProps } from '../props'
import { TextArea } from './text-area'
import { useText } from './use-text'

const MarkdownPreview = lazy(async () => ({ default: (await import('./markdown-preview')).MarkdownPreview }))

const tabs = [
  { value: 'write', label: 'Write' },
  { value: 'preview', label: 'Preview' },
]

export function MarkdownInput(props: FieldInputProps): ReactNode {
  const state = useText(props)
  const [tab, setTab] = useState('write')
  if (props.compact) return <TextArea {...props} {...state} />
  // An error takes the focus to the text, so the text has to show.
  const writing = tab === 'write' || props.invalid
  return (
    <div className="min-w-0 space-y-1.5">
      <div hidden={!writing}>
        <TextArea {...props} {...state} />
      </div>
      {tab === 'preview' && (
        <div role="group" aria-label="Preview" className="min-h-18 rounded-md border bg-panel px-2.5 py-1.25">
          <Suspense fallback={<Spinner label="Loading" />}>
            <MarkdownPreview text={state.text} />
          </Suspense>
        </div>
      )}
      <Tabs label="Markdown" tabs={tabs} value={tab} onValueChange={setTab} />
    </div>
  )
}
