import type { ComponentProps, MouseEvent, ReactNode } from 'react'

/** A worded button inside an `InputBox`. It may vanish once used, so it hands the focus to the input. */
export function TextAction({ onClick, ...props }: ComponentProps<'button'>): ReactNode {
  function act(event: MouseEvent<HTMLButtonElement>): void {
    event.currentTarget.parentElement?.querySelector<HTMLElement>('[data-control]')?.focus()
    onClick?.(event)
  }
  return (
    <button
      type="button"
      onClick={act}
      className="h-6 shrink-0 rounded px-1.5 text-xs font-medium text-accent-ink hover:bg-hover"
      {...props}
    />
  )
}
