/** A PostgreSQL array, read from the database's own text. */
export interface ArrayLiteral {
  /** In the order written, whatever the dimensions. */
  items: (string | null)[]
  /** It has one dimension that starts at 1, and no NULL, so a JSON array says all of it. */
  plain: boolean
}

const boundsPattern = /^(?:\[-?\d+:-?\d+\])+=/
const bareItem = /[^{},"\\]+(?:\\[^][^{},"\\]*)*/y

/** Where the quoted item that starts at `start` ends. A pattern would run out of stack on a long one. */
function quotedEnd(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '\\') at++
    else if (text[at] === '"') return at + 1
  }
  return -1
}

function itemAt(text: string, start: number): { item: string | null; end: number } | null {
  const unescaped = (piece: string): string => piece.replace(/\\([^])/g, '$1')
  if (text[start] === '"') {
    const end = quotedEnd(text, start)
    return end < 0 ? null : { item: unescaped(text.slice(start + 1, end - 1)), end }
  }
  bareItem.lastIndex = start
  const bare = bareItem.exec(text)?.[0]
  if (!bare) return null
  let size = bare.length
  while (isSpace(bare.charAt(size - 1))) size--
  const word = bare.slice(0, size)
  return { item: /^null$/i.test(word) ? null : unescaped(word), end: start + bare.length }
}

/** PostgreSQL quotes an item for these only: a no-break space at its end is a part of it. */
const isSpace = (sign: string): boolean => sign !== '' && ' \t\n\r\v\f'.includes(sign)

/** Null if the text is no array. Whether its rows are of one length is left to the database. */
export function parseArrayLiteral(text: string): ArrayLiteral | null {
  const bounds = boundsPattern.exec(text)?.[0] ?? ''
  const items: (string | null)[] = []
  let [at, depth, nested] = [bounds.length, 0, false]
  let last: 'start' | '{' | ',' | 'value' = 'start'
  while (at < text.length) {
    const sign = text.charAt(at)
    if (isSpace(sign)) {
      at++
      continue
    }
    const wantsValue: boolean = last !== 'value'
    if (depth === 0 && !(last === 'start' && sign === '{')) return null
    if (sign === '{' && wantsValue) {
      nested ||= depth > 0
      ;[depth, last, at] = [depth + 1, '{', at + 1]
    } else if (sign === '}' && last !== ',') [depth, last, at] = [depth - 1, 'value', at + 1]
    else if (sign === ',' && !wantsValue) [last, at] = [',', at + 1]
    else {
      const found: ReturnType<typeof itemAt> = wantsValue ? itemAt(text, at) : null
      if (!found) return null
      items.push(found.item)
      ;[last, at] = ['value', found.end]
    }
  }
  if (depth > 0 || last === 'start') return null
  return { items, plain: !bounds && !nested && !items.includes(null) }
}
