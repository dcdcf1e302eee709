const wordOrTime = /\d{4}-\d\d-\d\d \d\d:\d\d(?::\d\d)?(?: UTC)?(?=\s|$)|\S+/gi

/**
 * The words of a search. One that was copied from a label has the template's own words and punctuation, which no
 * field holds, and maybe a time with spaces in it.
 */
export function searchWords(text: string, literals: string[]): string[] {
  const added = literals.join(' ').toLowerCase()
  const own = new Set(added.split(/\s+/))
  const isAdded = (character: string): boolean =>
    character === '…' || (added.includes(character) && !/[\p{L}\p{N}]/u.test(character))
  const bare = (word: string): string => {
    const characters = [...word]
    const [from, to] = [
      characters.findIndex((c) => !isAdded(c)),
      characters.findLastIndex((c) => !isAdded(c)),
    ]
    return characters.slice(from, to + 1).join('')
  }
  const typed = text.match(wordOrTime) ?? []
  const words = typed
    .filter((word) => !own.has(word.toLowerCase()))
    .map(bare)
    .filter(Boolean)
  return [...new Set(words.length > 0 ? words : typed)]
}
