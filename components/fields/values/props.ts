import type { Field } from '@/lib/model/entities/types'

export interface ValueViewProps {
  field: Field
  /** The wire value as text. NULL and `''` never get this far. */
  text: string
}
