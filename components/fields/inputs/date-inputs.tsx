import type { ReactNode } from 'react'
import type { FieldInputProps } from '../props'
import { CalendarButton } from './calendar-button'
import { placeholderFor } from './placeholder'
import { TextLine } from './text-line'
import { useText } from './use-text'

export function DateInput(props: FieldInputProps): ReactNode {
  const state = useText(props)
  return (
    <TextLine
      {...props}
      {...state}
      placeholder={placeholderFor(props, 'YYYY-MM-DD')}
      className="tabular-nums"
    >
      {!props.disabled && <CalendarButton text={state.text} onText={state.onText} compact={props.compact} />}
    </TextLine>
  )
}

export function TimeInput(props: FieldInputProps): ReactNode {
  const placeholder = placeholderFor(props, 'HH:MM:SS')
  return <TextLine {...props} {...useText(props)} placeholder={placeholder} className="tabular-nums" />
}
