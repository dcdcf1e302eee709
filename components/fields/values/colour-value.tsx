import type { ReactNode } from 'react'
import { isHexColour } from '../colour'
import type { ValueViewProps } from './props'

export function ColourValue({ text }: ValueViewProps): ReactNode {
  if (!isHexColour(text)) return text
  return (
    <span className="font-mono text-xs">
      <span
        className="mr-1.5 inline-block size-3.5 rounded-sm border border-line-strong align-text-bottom"
        style={{ backgroundColor: text }}
      />
      {text}
    </span>
  )
}
