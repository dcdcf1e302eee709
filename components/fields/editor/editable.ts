import { useEffect } from 'react'
import type { FieldInputProps } from '../props'

/** What `controlAttributes` gives an input, for an editable element, which no `<label>` can name. */
export function editableAttributes({
  id,
  label,
  field,
  describedBy,
  invalid,
}: FieldInputProps): Record<string, string> {
  return {
    role: 'textbox',
    'aria-multiline': 'true',
    'aria-label': label ?? field.label,
    'data-control': '',
    ...(id && { id }),
    ...(describedBy && { 'aria-describedby': describedBy }),
    ...(invalid && { 'aria-invalid': 'true' }),
  }
}

/** A click on a label focuses only a real input by itself. */
export function useLabelClick(id: string | undefined): void {
  useEffect(() => {
    const onClick = ({ target }: MouseEvent): void => {
      if (id && target instanceof Element && target.closest('label')?.htmlFor === id)
        document.getElementById(id)?.focus()
    }
    addEventListener('click', onClick)
    return () => removeEventListener('click', onClick)
  }, [id])
}
