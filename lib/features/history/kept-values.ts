import { createHash } from 'node:crypto'
import type { Entity, Field } from '@/lib/model/entities/types'
import { blanked } from '@/lib/model/entities/json-secrets'
import type { Value, Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { hasSecretKey, keyOf } from '@/lib/records/read/keys'
import type { Digest, Kept } from './types'

const longestInline = 2000
const excerptLead = 60
/** An entry of a PostgreSQL index holds about 2,700 bytes. */
const longestIndexedKey = 500

export const sha256 = (text: string): string => createHash('sha256').update(text).digest('base64url')

export const isDigest = (kept: Kept | undefined): kept is Digest =>
  typeof kept === 'object' && kept !== null && !Array.isArray(kept)

const textOf = (value: Value): string => (typeof value === 'string' ? value : JSON.stringify(value))

export const sizeOf = (value: Value | undefined): number =>
  value === null || value === undefined ? 0 : textOf(value).length

/** Both come from the database, whose wire form is canonical. */
export const isSame = (a: Value = null, b: Value = null): boolean =>
  a === b || (Array.isArray(a) && Array.isArray(b) && textOf(a) === textOf(b))

/** Shows the text from just before the point where it parts from `other`. */
function excerptOf(text: string, other: Value | undefined): string {
  const rival = other === undefined || other === null ? '' : textOf(other)
  let shared = 0
  while (shared < text.length && text[shared] === rival[shared]) shared++
  const start = Math.max(0, shared - excerptLead)
  const end = start + longestInline
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`
}

/** `other` is the value that this one replaced, or was replaced by. */
export function keep(field: Field, value: Value, other?: Value): Kept {
  if (!field.secretKeys) return keepPlain(field, value, other)
  const kept = keepPlain(field, blanked(value), blanked(other ?? null))
  return isDigest(kept) ? { ...kept, blanked: true } : kept
}

function keepPlain(field: Field, value: Value, other?: Value): Kept {
  if (value === null) return value
  const text = textOf(value)
  if (field.type === 'bytes')
    return {
      sha256: sha256(text),
      size: [value].flat().reduce<number>((sum, item) => sum + Buffer.byteLength(String(item), 'base64'), 0),
    }
  if (text.length <= longestInline) return value
  return { sha256: sha256(text), size: text.length, excerpt: excerptOf(text, other) }
}

const matches = (kept: Kept, value: Value): boolean =>
  isDigest(kept) ? value !== null && kept.sha256 === sha256(textOf(value)) : isSame(kept, value)

export const isStill = (kept: Kept, value: Value = null): boolean =>
  matches(kept, value) || matches(kept, blanked(value))

/** A sealed key is hashed, since the store also holds what would unseal it. */
export function keptKey(context: Context, entity: Entity, values: Values): string {
  const key = keyOf(context, entity, values)
  return hasSecretKey(entity) ? sha256(key) : key
}

export const indexedKey = (key: string): string => (key.length > longestIndexedKey ? `#${sha256(key)}` : key)
