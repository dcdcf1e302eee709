import type { Field } from '@/lib/model/entities/types'
import type { Value } from '@/lib/model/wire/values'

/** What fields and pickers have in common. */
export interface ControlProps {
  /** Goes on the one element that takes the focus, which also has a `data-control` attribute. */
  id?: string
  /** The accessible name, where no `<label>` points at `id`. */
  label?: string
  describedBy?: string
  invalid?: boolean
  disabled?: boolean
  /** A table cell. A key that the control uses itself has its default prevented or does not bubble. */
  compact?: boolean
  autoFocus?: boolean
  onBlur?: () => void
}

export interface FieldValueProps {
  field: Field
  /** `undefined` when it was not read, as with a secret or the bytes of a nested row. */
  value: Value | undefined
  /** Whether a secret or bytes that were not read hold something: `Row.filled`. */
  filled?: boolean
  /** Where the stored bytes can be fetched. */
  href?: string
  /** The key of the stored row whose own field this is, by which its file is found fastest. */
  rowKey?: string
}

export interface FieldInputProps extends FieldValueProps, ControlProps {
  /**
   * Called only when the user edits, with a wire value, or with the text itself if that does not parse.
   * `undefined` means that a value which was never read is to be left alone after all.
   */
  onChange: (value: Value | undefined) => void
  /** The stored value, so that an emptied input goes back to a stored `''` and not to NULL. */
  original?: Value
  /** The row is not stored yet, so defaults and generated values are still to come. */
  isNew?: boolean
  /** With `rowKey`, says whose secret to reveal. */
  entityName?: string
}
