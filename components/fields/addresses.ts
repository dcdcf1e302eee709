/** Escaped, so that a stored address cannot add recipients or a body. */
export const mailLink = (text: string): string | undefined =>
  /^[^\s@]+@[^\s@]+$/.test(text) ? `mailto:${text.split('@').map(encodeURIComponent).join('@')}` : undefined

export const newTab = { target: '_blank', rel: 'noopener noreferrer' }
