import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
import { buttonStyles, type ButtonLook } from './button'

interface Props extends ComponentProps<'button'>, ButtonLook {
  label: string
}

/** Its hint is the browser's own, which costs nothing in a table of thousands of rows. */
export function IconButton({ label, variant = 'ghost', size = 'sm', className, ...props }: Props): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      className={clsx(buttonStyles({ variant, size, square: true }), className)}
      {...props}
    />
  )
}
