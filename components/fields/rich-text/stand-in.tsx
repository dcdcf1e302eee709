import { useState, type ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import { controlAttributes } from '../control-attributes'
import type { TextState } from '../inputs/use-text'
import type { FieldInputProps } from '../props'
import { paragraphsOf } from './html-text'
import { InertHtml } from './inert-html'

/** Until the editor has loaded, what is typed goes into the value as paragraphs at its end. */
export function StandIn(props: FieldInputProps & Omit<TextState, 'onBlur'>): ReactNode {
  const [before] = useState(props.text)
  const [typed, setTyped] = useState('')
  return (
    <div className={`${inputStyles({ multiline: true })} p-0!`}>
      <div className="h-9.25 border-b" />
      <div className="max-h-[60dvh] min-h-24 overflow-y-auto px-2.5 py-2">
        <InertHtml html={before} />
        <textarea
          {...controlAttributes(props)}
          rows={1}
          value={typed}
          className="block field-sizing-content w-full resize-none outline-none"
          onChange={({ target }) => {
            setTyped(target.value)
            props.onText(before + paragraphsOf(target.value))
          }}
        />
      </div>
    </div>
  )
}
