import type { ReactNode } from 'react'
import { hasNoZone } from '@/lib/model/values/stored-zone'
import { readLocal, shortZoneName, zoneName } from '../local-time'
import type { FieldInputProps } from '../props'
import { useInBrowser } from '../use-in-browser'
import { CalendarButton } from './calendar-button'
import { placeholderFor } from './placeholder'
import { TextLine } from './text-line'
import { useText } from './use-text'

function clockChangeNote(text: string): string | undefined {
  const { kind } = readLocal(text)
  if (kind === 'skipped') return `The clocks in ${zoneName()} skip this time.`
  if (kind === 'repeated') return 'This time comes twice. Without an offset, it is the first.'
}

export function InstantInput(props: FieldInputProps): ReactNode {
  const { value, compact, disabled } = props
  const state = useText(props)
  const inBrowser = useInBrowser()
  const text = inBrowser ? state.text : ''
  // A stored time that stands for no instant, such as infinity, is not on the viewer's clocks.
  const isLocal =
    !hasNoZone(props.field) && (!value || value !== props.original || String(value).endsWith('Z'))
  const note = isLocal ? clockChangeNote(text) : undefined
  return (
    <div className="min-w-0">
      <TextLine
        {...props}
        {...state}
        text={text}
        placeholder={inBrowser || !value ? placeholderFor(props, 'YYYY-MM-DD HH:MM') : ''}
        attributes={{ readOnly: !inBrowser }}
        className="tabular-nums"
      >
        {inBrowser && isLocal && (
          <span title={zoneName()} className="shrink-0 px-0.5 text-xs text-faint">
            {shortZoneName(String(value))}
          </span>
        )}
        {!disabled && <CalendarButton text={text} onText={state.onText} rest=" 00:00" compact={compact} />}
      </TextLine>
      {note && (
        <p role="status" className="mt-1 text-xs text-warning-ink">
          {note}
        </p>
      )}
    </div>
  )
}
