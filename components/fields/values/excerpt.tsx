import type { ReactNode } from 'react'
import type { Field } from '@/lib/model/entities/types'
import { RichTextValue } from './rich-text-value'
import { CodeValue } from './text-values'

/** The start of a long value. It is never a link, since half an address leads elsewhere. */
export function Excerpt({ field, text }: { field: Field; text: string }): ReactNode {
  if (field.widget === 'richText')
    return (
      <>
        <RichTextValue text={text} />…
      </>
    )
  return field.type === 'json' ? <CodeValue field={field} text={`${text}…`} /> : `${text}…`
}
