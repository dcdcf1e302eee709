import type { ReactNode } from 'react'
import { withScale, withThousands } from '../number-text'
import type { ValueViewProps } from './props'

/** Not grouped, since a plain number may be a year or a key. */
export function NumberValue({ field, text }: ValueViewProps): ReactNode {
  return <span className="tabular-nums">{withScale(field, text)}</span>
}

export function MoneyValue({ field, text }: ValueViewProps): ReactNode {
  return <span className="tabular-nums">{withThousands(withScale(field, text))}</span>
}
