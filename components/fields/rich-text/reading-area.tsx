import { useEffect, useRef, type ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import { editableAttributes } from '../editor/editable'
import type { FieldInputProps } from '../props'
import { InertHtml } from './inert-html'

export function ReadingArea({ text, ...props }: FieldInputProps & { text: string }): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => void (props.autoFocus && box.current?.focus()), [props.autoFocus])
  return (
    <div
      ref={box}
      {...editableAttributes(props)}
      aria-readonly
      tabIndex={0}
      className={`${inputStyles({ multiline: true })} max-h-[60dvh] overflow-y-auto bg-panel!`}
    >
      <InertHtml html={text} />
    </div>
  )
}
