export const mostSheetRows = 1_048_576
export const longestCell = 32_767
export const dayLength = 86_400_000

/** Day 0 of a sheet's dates. It counts a 29 February 1900 that never was, so this holds from March 1900. */
export const epoch = Date.UTC(1899, 11, 30)
export const firstTrueDay = 61

/** `A` for 0, `AA` for 26. */
export const columnLetters = (at: number): string =>
  (at < 26 ? '' : columnLetters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26))

/** The column of a reference such as `AB12`, from 0. */
export function columnAt(reference: string): number {
  let number = 0
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    number = number * 26 + (reference.charCodeAt(at) & 31)
  return number - 1
}

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
// eslint-disable-next-line no-control-regex -- these are the characters that XML cannot hold
const special = /[&<>"\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[\da-fA-F]{4})/g

/** What XML would refuse or change, as it does a carriage return, is written `_x000D_`. */
export const escapeText = (text: string): string =>
  text.replace(
    special,
    (sign) => entities[sign] ?? `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  )

export const unescapeText = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
