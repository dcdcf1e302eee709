import { randomBytes } from 'node:crypto'

const idBytes = 12
const idPattern = /^[\da-f]{24}(?=\/[^/]+$)/
/** In bytes. File systems allow 255. */
const longestName = 150

export const newId = (): string => randomBytes(idBytes).toString('hex')

/** An upload's path is its id, a slash and its name. Any other path was put in its column by someone else. */
export const idIn = (path: string): string | undefined => idPattern.exec(path)?.[0]

/** The folders and the name in a column's value, unless it names something hidden or leads upward. */
export function stepsOf(value: string): string[] | undefined {
  const steps = value.replace(/^\//, '').split('/')
  return steps.some((step) => /^$|^\.|[\\\0]/.test(step)) ? undefined : steps
}

export const endingOf = (name: string): string => /\.([a-z\d]{1,10})$/i.exec(name)?.[1]?.toLowerCase() ?? ''

/** The name without its folders, and without what a file system, a URL or a reader would take amiss. */
export function plainName(given: string): string {
  const name = given
    .normalize('NFC')
    .replace(/^.*[/\\]/s, '')
    .replace(/[\p{C}\p{Zl}\p{Zp}<>:"|?*#%]/gu, '_')
    .replace(/^[.\s]+|[.\s]+$/g, '')
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, '_')
  return name || 'file'
}

/** Shortens the name, but not its ending, to what the column and the file system can hold. */
export function pathOf(id: string, name: string, maxLength = Infinity): string {
  const ending = name.slice(name.length - (endingOf(name) ? endingOf(name).length + 1 : 0))
  const stem = [...name.slice(0, name.length - ending.length)].slice(0, longestName)
  const room = Math.min(longestName, maxLength - id.length - 1)
  while (stem.length > 1 && Buffer.byteLength(stem.join('') + ending) > room) stem.pop()
  return `${id}/${stem.join('').replace(/[.\s]+$/, '')}${ending}`
}
