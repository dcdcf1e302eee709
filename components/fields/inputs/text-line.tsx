import { clsx } from 'clsx'
import { useState, type ClipboardEvent, type ComponentProps, type ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import { controlAttributes } from '../control-attributes'
import { bareInputStyles, InputBox } from '../input-box'
import { hasLineBreak, withLineFeeds } from '../line-ends'
import { placeholderFor } from './placeholder'
import { TextArea, type TextAreaProps } from './text-area'

interface Props extends TextAreaProps {
  attributes?: ComponentProps<'input'>
  /** Stands in the box, after the input. */
  children?: ReactNode
}

/** A one-line input, which gives way to a text area for text with line breaks: it would drop them. */
export function TextLine({ attributes, children, ...props }: Props): ReactNode {
  const { field, text, onText, compact } = props
  const [area, setArea] = useState<{ caret?: number }>()
  if (!area && hasLineBreak(text)) setArea({})
  if (area) {
    const onBlur = (): void => {
      setArea({})
      props.onBlur?.()
    }
    return <TextArea {...props} caret={area.caret} onBlur={onBlur} />
  }

  function pasteLines(event: ClipboardEvent<HTMLInputElement>): void {
    const pasted = event.clipboardData.getData('text/plain')
    // A copied cell or line ends in a break that nobody means to paste.
    if (event.defaultPrevented || !hasLineBreak(pasted.trimEnd())) return
    event.preventDefault()
    const { selectionStart, selectionEnd } = event.currentTarget
    const head = text.slice(0, selectionStart ?? text.length) + pasted
    setArea({ caret: withLineFeeds(head).length })
    onText(head + text.slice(selectionEnd ?? text.length))
  }

  const input = (
    <input
      type="text"
      {...controlAttributes(props)}
      value={text}
      placeholder={props.placeholder ?? placeholderFor(props)}
      spellCheck={props.spellCheck}
      onChange={({ target }) => onText(target.value)}
      onPaste={field.type === 'string' ? pasteLines : undefined}
      className={clsx(
        children === undefined ? inputStyles({ compact }) : bareInputStyles,
        'text-ellipsis',
        props.className,
      )}
      {...attributes}
    />
  )
  if (children === undefined) return input
  return (
    <InputBox compact={compact}>
      {input}
      {children}
    </InputBox>
  )
}
