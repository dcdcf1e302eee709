import { createCipheriv, createDecipheriv, createHmac } from 'node:crypto'
import { getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity, Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import type { Provider } from '@/lib/model/values/column'
import { canBeStored } from '@/lib/model/values/stored-text'
import { encodeKey, splitKey } from '@/lib/model/wire/key'
import { refusal, type Path, type Refusal } from '@/lib/model/wire/refusal'
import type { Value, Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'

const ivBytes = 16

export const hasSecretKey = (entity: Entity): boolean =>
  entity.key.some((name) => getField(entity, name).secret)

/** Deterministic, so that a row always has one key. */
export function seal(secret: Buffer, key: string): string {
  const iv = createHmac('sha256', secret).update(key).digest().subarray(0, ivBytes)
  return Buffer.concat([iv, createCipheriv('aes-256-ctr', secret, iv).update(key)]).toString('hex')
}

/** Empty, if this secret did not seal it. */
export function unseal(secret: Buffer, sealed: string): string {
  const bytes = Buffer.from(sealed, 'hex')
  if (bytes.length <= ivBytes) return ''
  const key = createDecipheriv('aes-256-ctr', secret, bytes.subarray(0, ivBytes))
    .update(bytes.subarray(ivBytes))
    .toString()
  return seal(secret, key) === sealed ? key : ''
}

/** A key that holds a secret, as a session token's does, is encrypted. */
export function keyOf({ inlay }: Context, entity: Entity, values: Values): string {
  const key = encodeKey(entity, values)
  return hasSecretKey(entity) ? seal(inlay.keySecret, key) : key
}

const unboundFields = { item: new WeakMap<Field, Field>(), list: new WeakMap<Field, Field>() }

/** The field without the rules that bind new values only: what is stored, or searched for, may break them. */
export function unbound(field: Field, list = false): Field {
  // Rules are built once for each field object, so the same one has to be given out each time.
  const cache = unboundFields[list ? 'list' : 'item']
  const { min, max, format } = field.bounds
  const whole = field.type === 'int' || field.type === 'bigint'
  const relaxed = cache.get(field) ?? {
    ...field,
    list,
    required: true,
    bounds: whole ? { min, max } : { format },
    options: field.type === 'enum' ? field.options : undefined,
  }
  cache.set(field, relaxed)
  return relaxed
}

function keyValue(field: Field, text: string): Value | undefined {
  const numeric = field.type === 'int' || field.type === 'float'
  const given = numeric ? Number(text) : field.type === 'boolean' ? text === 'true' : text
  const result = checkValue(unbound(field), given)
  return result.ok && String(given) === text ? result.value : undefined
}

/** A key may be a value that breaks its type's rule, as `infinity` does, or digits that a number cannot hold. */
function storedKey(provider: Provider, field: Field, text: string): Value | undefined {
  const result = checkValue(unbound(field), text)
  if (result.ok) return result.value === text ? text : undefined
  return canBeStored(provider, field, text) ? asHeld(field, text) : undefined
}

const asHeld = ({ type }: Field, text: string): Value => (type === 'int' && text === '0' ? 0 : text)

/** The values that a key stands for, or nothing if no row could have it. */
export function parseKey({ inlay }: Context, entity: Entity, key: string): Values | undefined {
  const parts = splitKey(hasSecretKey(entity) ? unseal(inlay.keySecret, key) : key)
  if (parts?.length !== entity.key.length) return undefined
  const values: Values = {}
  for (const [at, name] of entity.key.entries()) {
    const [field, text] = [getField(entity, name), parts[at] ?? '']
    const value = keyValue(field, text) ?? storedKey(inlay.db.provider, field, text)
    if (value === undefined) return undefined
    values[name] = value
  }
  return values
}

export const parseKeys = (context: Context, entity: Entity, keys: string[]): Values[] =>
  keys.map((key) => parseKey(context, entity, key)).filter((values) => values !== undefined)

export const missingMessage = (entity: Entity): string =>
  `This ${lowerFirst(entity.title)} does not exist. It may have been deleted.`

export const missing = (entity: Entity, path: Path = []): Refusal =>
  refusal(404, 'not_found', missingMessage(entity), path)

/** A row's slug as its address, unless that would read as a number: a key always wins over a slug. */
export function addressOf(entity: Entity, values: Values): string | undefined {
  if (!entity.address || !values[entity.address]) return undefined
  const address = encodeKey({ ...entity, key: [entity.address] }, values)
  return /^-?\d+$/.test(address) ? undefined : address
}

export function parseAddress(entity: Entity, address: string): Values | undefined {
  const [text, ...more] = splitKey(address) ?? []
  const value =
    entity.address && text && more.length === 0 && keyValue(getField(entity, entity.address), text)
  return value ? { [entity.address ?? '']: value } : undefined
}
