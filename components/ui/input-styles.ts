import { clsx } from 'clsx'

interface InputLook {
  /** Fills a table cell, which draws the borders. */
  compact?: boolean
  /** Grows with its content, as a text area or a box of chips does. */
  multiline?: boolean
}

/** For an input, select or text area, or a box around one. `aria-invalid` on either turns it red. */
export function inputStyles({ compact, multiline }: InputLook = {}): string {
  return clsx(
    // Phones zoom in on any input whose text is under 16px.
    'w-full min-w-0 text-sm text-ink -outline-offset-1 outline-accent-ink focus-within:outline-2 disabled:text-muted max-sm:pointer-coarse:text-lg',
    'has-aria-invalid:outline-danger aria-invalid:outline-danger',
    multiline ? 'min-h-8 py-1.25' : 'h-8',
    compact
      ? 'rounded-sm bg-transparent px-2 -outline-offset-2 has-aria-invalid:bg-danger-soft aria-invalid:bg-danger-soft'
      : 'rounded-md border border-line-strong bg-canvas px-2.5 shadow-control disabled:bg-panel has-aria-invalid:border-danger aria-invalid:border-danger',
  )
}

export const labelStyles = 'text-sm font-medium text-ink'
export const helpStyles = 'text-xs text-muted'
export const errorStyles = 'text-xs text-danger-ink'
