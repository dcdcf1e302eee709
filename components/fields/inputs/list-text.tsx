import type { ReactNode } from 'react'
import { helpStyles } from '@/components/ui/input-styles'
import type { FieldInputProps } from '../props'
import { TextLine } from './text-line'

/** An array that has a NULL, more dimensions or other bounds, which a row of inputs cannot show. */
export function ListText(props: FieldInputProps): ReactNode {
  const { value, compact, onChange } = props
  return (
    <div className="min-w-0">
      <TextLine
        {...props}
        text={String(value ?? '')}
        onText={(text) => onChange(text || null)}
        spellCheck={false}
        className="font-mono"
      />
      {!compact && <p className={helpStyles}>In PostgreSQL’s own notation.</p>}
    </div>
  )
}
