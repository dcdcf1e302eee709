import { useState, type ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { readHtml } from './document'
import { ReadingArea } from './reading-area'
import { WritingArea, type WritingProps } from './writing-area'

const mostNamed = 12

function named(lost: string[]): string {
  const more = lost.length - mostNamed
  return lost.slice(0, mostNamed).join(', ') + (more > 0 ? `, and ${more} more` : '')
}

/** Markup that the editor cannot keep stays locked until the user has agreed to lose it. */
export function RichTextEditor(props: WritingProps & { onSource: () => void }): ReactNode {
  const [{ document, lost }] = useState(() => readHtml(props.text))
  const [agreed, setAgreed] = useState(false)
  const [takesFocus] = useState(() => props.focused.current || props.autoFocus)
  if (lost.length === 0 || agreed)
    return <WritingArea {...props} document={document} autoFocus={props.autoFocus || agreed} />
  return (
    <div className="space-y-1.5">
      <ReadingArea {...props} autoFocus={takesFocus} />
      <Notice tone="warning" title="The editor cannot keep all of this markup">
        <p>An edit here would drop: {named(lost)}.</p>
        <div className="mt-1.5 flex flex-wrap gap-2">
          <Button size="sm" onClick={props.onSource}>
            Edit the source
          </Button>
          <Button size="sm" onClick={() => setAgreed(true)}>
            Edit anyway
          </Button>
        </div>
      </Notice>
    </div>
  )
}
