import { closest, distance } from 'fastest-levenshtein'

/** A sentence that offers the nearest of `names`, to follow a message about an unknown one. */
export function suggest(name: string, names: string[]): string {
  if (names.length === 0 || name.length > 100) return ''
  const lower = names.map((other) => other.toLowerCase())
  const best = closest(name.toLowerCase(), lower)
  if (distance(name.toLowerCase(), best) <= Math.max(2, name.length / 3)) {
    return ` Did you mean "${names[lower.indexOf(best)]}"?`
  }
  return names.length <= 12 ? ` Choose from ${names.map((other) => `"${other}"`).join(', ')}.` : ''
}
