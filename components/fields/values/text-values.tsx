import type { ReactNode } from 'react'
import { NoValue } from './no-value'
import type { ValueViewProps } from './props'

export function TextValue({ text }: ValueViewProps): ReactNode {
  return text.trim() ? text : <NoValue>white space</NoValue>
}

export function CodeValue({ text }: ValueViewProps): ReactNode {
  return <code className="font-mono text-xs">{text}</code>
}
