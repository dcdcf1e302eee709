import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { isHexColour, sixDigits } from '../colour'
import type { FieldInputProps } from '../props'
import { placeholderFor } from './placeholder'
import { TextLine } from './text-line'
import { useText } from './use-text'

export function ColourInput(props: FieldInputProps): ReactNode {
  const state = useText(props)
  const known = isHexColour(state.text)
  return (
    <TextLine
      {...props}
      {...state}
      spellCheck={false}
      placeholder={placeholderFor(props, '#rrggbb')}
      className="font-mono"
    >
      <span
        className={clsx(
          'mr-0.5 flex size-5 shrink-0 rounded border border-line-strong',
          !known && 'border-dashed',
        )}
        style={known ? { backgroundColor: state.text } : undefined}
      >
        <input
          type="color"
          aria-label="Open the palette"
          tabIndex={-1}
          disabled={props.disabled}
          value={sixDigits(state.text)}
          onChange={({ target }) => state.onText(target.value)}
          className="size-full cursor-pointer opacity-0"
        />
      </span>
    </TextLine>
  )
}
