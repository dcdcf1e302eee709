import { clsx } from 'clsx'

/** For an entity's box. One that is `drifted` differs from the database. */
export const boxStyles = (drifted: boolean, focused = false): string =>
  clsx(
    'rounded-md border font-medium shadow-control',
    drifted
      ? 'border-danger bg-danger-soft text-danger-ink'
      : focused
        ? 'border-accent bg-accent-soft text-accent-ink'
        : 'border-line-strong bg-raised hover:border-accent',
  )
