export const linkStyles = 'rounded-xs text-accent-ink underline-offset-2 hover:underline'
