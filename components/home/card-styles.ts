export const cardStyles = 'rounded-lg border shadow-control'
export const cardLinkStyles = `${cardStyles} transition-colors hover:border-line-strong hover:bg-panel`
