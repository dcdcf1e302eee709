import { createHash, createHmac } from 'node:crypto'
import { groupBy } from '@/lib/model/collections/grouping'
import type { Entity, Field } from '@/lib/model/entities/types'
import { leavesOf, unquoted, type Leaf } from '@/lib/model/entities/json-leaves'
import {
  blanked,
  documentsOf,
  mapDocuments,
  maskFor,
  maskPattern,
  replaceLeaves,
  secretLeaves,
  tokenOf,
} from '@/lib/model/entities/json-secrets'
import type { Value, Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { keyOf } from './keys'

export interface MaskedSecret extends Leaf {
  mask: string
  /** The secret as its document spells it, quotes and escapes included. */
  token: string
}

export interface MaskScope {
  /** The field and the record that a mask is good for. */
  name: string
  /** Known to the server alone. With it, a mask in an array stands for one secret, and not for a place. */
  key?: string
}

const digest = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 12)

/**
 * The secrets of each document in a Json value. A mask is made from where its secret is. In an array, items move up
 * when one is removed, so it is also made from the rest of the item and from a keyed hash of the items' secrets: an
 * old mask then finds nothing, and not its neighbour's secret.
 */
export function secretsIn(value: Value, { name, key }: MaskScope): MaskedSecret[][] {
  const repeats = new Map<string, number>()
  const documents = documentsOf(value).map((text) => ({ text, secrets: secretLeaves(text) }))
  const listed = documents.flatMap(({ text, secrets }) =>
    secrets.filter(({ item }) => item || Array.isArray(value)).map((leaf) => tokenOf(text, leaf)),
  )
  // Over all of them, so that a guess cannot be tried beside the secret.
  const seal = key && listed.length > 0 && createHmac('sha256', key).update(listed.join()).digest('hex')
  return documents.map(({ text, secrets }, index) => {
    const whole = Array.isArray(value) ? { start: 0, end: text.length } : undefined
    return [...groupBy(secrets, (leaf) => whole ?? leaf.item)]
      .flatMap(([item, leaves]) => {
        const rest = item && replaceLeaves(text.slice(0, item.end), leaves, () => '', item.start)
        const content = rest && digest(rest.replace(/\s/g, ''))
        return leaves.map((leaf) => {
          const place = JSON.stringify([name, index, leaf.path, content, item && seal])
          const repeat = repeats.get(place) ?? 0
          repeats.set(place, repeat + 1)
          return { ...leaf, mask: maskFor(digest(place + repeat)), token: tokenOf(text, leaf) }
        })
      })
      .sort((a, b) => a.start - b.start)
  })
}

export function masked(value: Value, scope: MaskScope): Value {
  const secrets = secretsIn(value, scope)
  if (secrets.every((found) => found.length === 0)) return value
  return mapDocuments(value, (text, at) => replaceLeaves(text, secrets[at] ?? [], ({ mask }) => `"${mask}"`))
}

export type Unmasked = { value: Value; dropsSecret: boolean } | { fault: 'unknown' | 'exposed'; path: string }

/** Gives each mask in `given` the secret that it stands for in `stored`, byte for byte. */
export function unmasked(given: Value, stored: Value, scope: MaskScope): Unmasked {
  const tokens = new Map(
    secretsIn(stored, scope).flatMap((found) => found.map(({ mask, token }) => [mask, token])),
  )
  const unused = new Set(tokens.keys())
  const faults: Unmasked[] = []
  const textsOf = (text: string): (Leaf & { said: string })[] =>
    tokens.size > 0 || /hidden|\\u00/.test(text)
      ? leavesOf(text).map((leaf) => ({ ...leaf, said: unquoted(tokenOf(text, leaf)) }))
      : []
  // Text that only looks like a mask, and that another program stored, is ordinary text.
  const ordinary = new Set(documentsOf(stored).flatMap((text) => textsOf(text).map(({ said }) => said)))
  const tags = new Set([...tokens.keys()].map((mask) => mask.slice(-13, -1)))
  // A slip of the keyboard in a mask must not become the new secret.
  const isDamaged = (said: string): boolean =>
    /\[hidden|hidden secret/.test(said) || !!said.match(/[0-9a-f]{12}/g)?.some((tag) => tags.has(tag))
  const value = mapDocuments(given, (text) => {
    const leaves = textsOf(text)
    const masks = leaves.filter(
      ({ said, secret }) =>
        tokens.has(said) || (!ordinary.has(said) && (maskPattern.test(said) || (secret && isDamaged(said)))),
    )
    if (masks.length === 0) return text
    const filled = replaceLeaves(text, masks, ({ said }) => tokens.get(said) ?? '0')
    const after = leavesOf(filled)
    const places = new Map(leaves.map((leaf, at) => [leaf, at]))
    for (const leaf of masks) {
      unused.delete(leaf.said)
      if (!tokens.has(leaf.said)) faults.push({ fault: 'unknown', path: leaf.path })
      else if (!after[places.get(leaf) ?? -1]?.secret) faults.push({ fault: 'exposed', path: leaf.path })
    }
    return filled
  })
  return faults[0] ?? { value, dropsSecret: unused.size > 0 }
}

/** A mask stands for a secret in one field of one record only. */
export function maskScope(context: Context, entity: Entity, field: Field, row: Values): MaskScope {
  const isKeyed = entity.key.length > 0 && entity.key.every((name) => name in row)
  const name = JSON.stringify([entity.name, field.name, isKeyed ? keyOf(context, entity, row) : ''])
  return { name, key: `Json masks ${context.inlay.keySecret.toString('hex')}` }
}

/** The same rows, unless their Json holds secrets. */
export function withJsonMasks(context: Context, entity: Entity, rows: Values[]): Values[] {
  const fields = entity.fields.filter(({ secretKeys }) => secretKeys)
  if (fields.length === 0) return rows
  return rows.map((row) =>
    fields.reduce((shown, field) => {
      const value = row[field.name] ?? null
      const hidden = value === null ? value : masked(value, maskScope(context, entity, field, row))
      return hidden === value ? shown : { ...shown, [field.name]: hidden }
    }, row),
  )
}

/** For a copy, which takes no secret along: each is left as a mask that no save takes, so none is missed. */
export function withoutJsonSecrets({ fields }: Entity, row: Values): Values {
  const names = fields.filter(({ name, secretKeys }) => secretKeys && name in row).map(({ name }) => name)
  return { ...row, ...Object.fromEntries(names.map((name) => [name, blanked(row[name] ?? null)])) }
}
