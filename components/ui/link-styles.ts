export const linkStyles = 'rounded-xs text-accent-ink underline-offset-2 hover:underline'

/** Among other words, colour alone would not tell a link apart. */
export const linkInTextStyles = `${linkStyles} underline decoration-current/30 hover:decoration-current`
