import { withScale, withThousands } from '@/components/fields/number-text'
import type { Field } from '@/lib/model/entities/types'

/** A count, or the sum of `field`, with every digit that it has. */
export const figureText = (value: string, field?: Field): string =>
  withThousands(field ? withScale(field, value) : value)
