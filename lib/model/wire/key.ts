import type { Values } from './values'

/** As much of an entity as its keys depend on. */
interface Keyed {
  name: string
  key: string[]
}

const escapeByte = (byte: number): string => `~${byte.toString(16).toUpperCase().padStart(2, '0')}`
const escape = (text: string): string => Array.from(new TextEncoder().encode(text), escapeByte).join('')

/** `/Entity/new` is a page, and the pages of an entity named `api` lie among the API's routes. */
const isTaken = (entity: Keyed, key: string): boolean =>
  key === 'new' || (entity.name === 'api' && /^[a-z][a-z-]*$/.test(key))

/**
 * The key's values joined by dots. Any character but a letter, digit, `-` or `_` is written as its UTF-8
 * bytes, `~2F` for a slash, and an empty value as `~`. No browser or proxy rewrites any of that.
 */
export function encodeKey(entity: Keyed, values: Values): string {
  // SQLite lets a key hold NULL. Such a row cannot be opened, and must not be taken for the one with the text "null".
  if (entity.key.some((name) => values[name] === null)) return '~~'
  const key = entity.key.map((name) => String(values[name]).replace(/[^\w-]+/gu, escape) || '~').join('.')
  return isTaken(entity, key) ? escape(key.charAt(0)) + key.slice(1) : key
}

/** The text of each value in a key, or nothing if the key is malformed. */
export function splitKey(key: string): string[] | undefined {
  if (!/^[\w~-]+(\.[\w~-]+)*$/.test(key)) return undefined
  try {
    return key.split('.').map((part) => (part === '~' ? '' : decodeURIComponent(part.replaceAll('~', '%'))))
  } catch {
    return undefined
  }
}
