import { clsx } from 'clsx'
import type { KeyboardEvent, ReactNode, Ref } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import { controlAttributes } from '../control-attributes'
import { keepLineEnds, withLineFeeds } from '../line-ends'
import type { FieldInputProps } from '../props'
import { placeholderFor } from './placeholder'
import type { TextState } from './use-text'

export interface TextAreaProps extends FieldInputProps, Omit<TextState, 'onBlur'> {
  ref?: Ref<HTMLTextAreaElement>
  placeholder?: string
  spellCheck?: boolean
  className?: string
  /** Where the caret goes when it first appears. */
  caret?: number
}

/** Keeps from the table the keys that add a line or move between lines. */
function keepLineKeys(event: KeyboardEvent<HTMLTextAreaElement>): void {
  const { value, selectionStart, selectionEnd } = event.currentTarget
  if (
    (event.key === 'Enter' && event.shiftKey) ||
    (event.key === 'ArrowUp' && value.slice(0, selectionStart).includes('\n')) ||
    (event.key === 'ArrowDown' && value.includes('\n', selectionEnd))
  ) {
    event.stopPropagation()
  }
}

export function TextArea({ ref, ...props }: TextAreaProps): ReactNode {
  const { text, onText, original, compact, caret } = props
  const shown = withLineFeeds(text)
  return (
    <textarea
      {...controlAttributes(props)}
      ref={ref}
      autoFocus={props.autoFocus || caret !== undefined}
      value={shown}
      rows={compact ? 1 : Math.max(3, shown.split('\n', 16).length)}
      placeholder={props.placeholder ?? placeholderFor(props)}
      spellCheck={props.spellCheck}
      onFocus={({ target }) => caret !== undefined && target.setSelectionRange(caret, caret)}
      onChange={({ target }) => onText(keepLineEnds(text, target.value, String(original ?? '')))}
      onKeyDown={compact ? keepLineKeys : undefined}
      className={clsx(
        inputStyles({ compact, multiline: true }),
        'block field-sizing-content',
        compact
          ? 'max-h-18 resize-none overflow-hidden py-1.5! focus:max-h-40 focus:overflow-auto'
          : 'max-h-[60dvh] min-h-18!',
        props.className,
      )}
    />
  )
}
