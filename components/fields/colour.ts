/** Only these reach a style, where other text could name an outside image. */
export const isHexColour = (text: string): boolean => /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(text)

/** The `#rrggbb` that a colour input needs. */
export function sixDigits(text: string): string {
  if (!isHexColour(text)) return '#000000'
  return (text.length > 5 ? text : text.replace(/[\da-f]/gi, '$&$&')).slice(0, 7).toLowerCase()
}
