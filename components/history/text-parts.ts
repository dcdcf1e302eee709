export interface TextParts {
  lead: string
  removed: string
  added: string
  trail: string
}

const contextWords = 24

/** Splits two texts at the first and last word in which they differ, and shortens what they share. */
export function textParts(before: string, after: string): TextParts {
  const [old = [], now = []] = [before, after].map((text) => text.match(/[\p{L}\p{M}\p{N}]+|[^]/gu) ?? [])
  const most = Math.min(old.length, now.length)
  let start = 0
  while (start < most && old[start] === now[start]) start++
  let end = 0
  while (end < most - start && old.at(-1 - end) === now.at(-1 - end)) end++
  const lead = old.slice(Math.max(0, start - contextWords), start).join('')
  const trail = old.slice(old.length - end, old.length - end + contextWords).join('')
  return {
    lead: start > contextWords ? `…${lead}` : lead,
    removed: old.slice(start, old.length - end).join(''),
    added: now.slice(start, now.length - end).join(''),
    trail: end > contextWords ? `${trail}…` : trail,
  }
}
