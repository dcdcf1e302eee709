import { parse, stringify } from 'lossless-json'

function jsonItems(text: string, keepQuotes: boolean): string[] | null {
  try {
    const items = parse(text)
    if (!Array.isArray(items)) return null
    return items.map((item) => (typeof item === 'string' && !keepQuotes ? item : (stringify(item) ?? '')))
  } catch {
    return null
  }
}

/** Splits a JSON array, or else text with one item a line or with commas between items. */
export function listItems(text: string, ofJson: boolean): string[] {
  const separator = ofJson || text.trim().includes('\n') ? '\n' : ','
  const pieces = text.split(separator).map((item) => item.trim())
  return jsonItems(text, ofJson) ?? pieces.filter((item) => item !== '')
}
