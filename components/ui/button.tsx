import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
import { Spinner } from './spinner'

const variants = {
  primary: 'bg-accent text-on-accent shadow-control not-disabled:hover:bg-accent-hover',
  secondary: 'border border-line-strong bg-raised text-ink shadow-control not-disabled:hover:bg-hover',
  ghost: 'text-muted not-disabled:hover:bg-hover not-disabled:hover:text-ink',
  danger: 'bg-danger text-on-accent shadow-control not-disabled:hover:bg-danger-hover',
}
const sizes = { sm: 'h-7 px-2', md: 'h-8 px-3' }
const squares = { sm: 'size-7', md: 'size-8' }

export interface ButtonLook {
  variant?: keyof typeof variants
  size?: keyof typeof sizes
}

/** Also dresses links and Base UI triggers as buttons. */
export function buttonStyles({
  variant = 'secondary',
  size = 'md',
  square,
}: ButtonLook & { square?: boolean } = {}): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md text-sm font-medium whitespace-nowrap transition-colors select-none disabled:opacity-50 aria-disabled:opacity-50',
    variants[variant],
    (square ? squares : sizes)[size],
  )
}

export interface ButtonProps extends ComponentProps<'button'>, ButtonLook {
  /** Shows a spinner and ignores clicks. Unlike `disabled`, it keeps the focus. */
  busy?: boolean
}

export function Button({
  variant,
  size,
  busy,
  className,
  children,
  onClick,
  ...props
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-busy={busy || undefined}
      className={clsx(buttonStyles({ variant, size }), className)}
      onClick={busy ? (event) => event.preventDefault() : onClick}
      {...props}
    >
      {busy && <Spinner />}
      {children}
    </button>
  )
}
