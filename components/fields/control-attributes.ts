import type { ControlProps } from './props'

interface Attributes extends Pick<ControlProps, 'id' | 'disabled' | 'autoFocus' | 'onBlur'> {
  autoComplete: 'off'
  'data-control': ''
  'aria-label'?: string
  'aria-describedby'?: string
  'aria-invalid'?: true
}

/** For the element of a control that takes the focus. */
export const controlAttributes = (props: ControlProps): Attributes => ({
  id: props.id,
  disabled: props.disabled,
  autoFocus: props.autoFocus,
  onBlur: props.onBlur,
  // Also keeps a browser from restoring an earlier visit's values over the stored ones.
  autoComplete: 'off',
  'data-control': '',
  'aria-label': props.label,
  'aria-describedby': props.describedBy,
  'aria-invalid': props.invalid || undefined,
})
