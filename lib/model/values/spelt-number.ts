export type DecimalMark = 'point' | 'comma'

const longest = 1100
const currency = /^([+-]?)\s*(?:[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF)\s*|\s*(?:\p{Sc}|EUR|USD|GBP|CHF)$/u

/** Thousands in threes, or lakhs and crores in twos. */
function patternFor(mark: string, group: string): RegExp {
  const separator = `([${group}'\u2019 \u00a0\u2009\u202f])`
  const whole = `\\d*|[1-9]\\d{0,2}${separator}(?:(?:\\d{3}\\3)*|(?:\\d\\d\\3)+)\\d{3}`
  return new RegExp(`^([+-]?)(${whole})(?:[${mark}](\\d*))?(e[+-]?\\d+)?$`, 'i')
}

const patterns: Record<DecimalMark, RegExp> = { point: patternFor('.', ','), comma: patternFor(',', '.') }

/** East Asian keyboards type full-width digits and signs. */
export const narrowed = (text: string): string =>
  text.replace(/[\uff01-\uff5e]/g, (sign) => sign.normalize('NFKC'))

/** Accountants put a negative amount in brackets, or its minus last. */
function withSignFirst(text: string): string {
  const bare = text.replace(/^[\u2212\u2013]/, '-').replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2')
  return bare.replace(currency, '$1')
}

/** A number as people write it, without currency or separators and with a decimal point. Null if it is none. */
export function readNumber(text: string, mark: DecimalMark): string | null {
  if (text.length > longest) return null
  const [, sign, whole = '', , fraction = '', exponent = ''] =
    patterns[mark].exec(withSignFirst(narrowed(text).trim())) ?? []
  if (whole === '' && fraction === '') return null
  return `${sign}${whole.replace(/\D/g, '')}${fraction && `.${fraction}`}${exponent}`
}

/**
 * One number, with no others to learn from. `1.234` is how Inlay itself shows a fraction, but `1,234` may mean
 * two things, so like any text that is no number it comes back as it is.
 */
export function numberFromText(text: string): string {
  const [point, comma] = [readNumber(text, 'point'), readNumber(text, 'comma')]
  if (point !== null && comma !== null && point !== comma && text.includes(',')) return text.trim()
  return point ?? comma ?? text.trim()
}
