export const hasLineBreak = (text: string): boolean => /[\r\n]/.test(text)

/** A text area holds every line end as a line feed. */
export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n')

/**
 * Carries an edit made in a text area over to the text that it showed. Untouched lines keep their ends, and
 * new lines end like the first line of that text, or failing that of the stored one.
 */
export function keepLineEnds(before: string, edited: string, stored = ''): string {
  const ending = /\r\n?|\n/.exec(before)?.[0] ?? /\r\n?|\n/.exec(stored)?.[0] ?? '\n'
  if (ending === '\n' && !before.includes('\r')) return edited
  const shown = withLineFeeds(before)
  const units = before.match(/\r\n|[^]/g) ?? []
  const shared = Math.min(shown.length, edited.length)
  let head = 0
  while (head < shared && shown[head] === edited[head]) head++
  let tail = 0
  while (head + tail < shared && shown.at(-1 - tail) === edited.at(-1 - tail)) tail++
  return (
    units.slice(0, head).join('') +
    edited.slice(head, edited.length - tail).replaceAll('\n', ending) +
    units.slice(units.length - tail).join('')
  )
}
