import { parseArrayLiteral } from '@/lib/model/values/array-literal'
import { holdsSecrets, mapDocuments, replaceLeaves } from '@/lib/model/entities/json-secrets'
import { refusal } from '@/lib/model/wire/refusal'
import type { Value } from '@/lib/model/wire/values'
import { secretsIn, unmasked } from '@/lib/records/read/json-masks'
import type { Cell } from '@/lib/storage/images/image'

/** With no key, since the store holds that too, and could then confirm a guess. */
const scope = { name: 'history' }

/**
 * An old Json value for an undo to put back, with each secret as a mask that leads to the same secret in the new
 * value. Nothing, if one of them is no longer there.
 */
export function leaningOn(old: Value, now: Value): Value | undefined {
  const kept = secretsIn(now, scope).flat()
  const byToken = new Map(kept.map(({ token, mask }) => [token, mask]))
  const byPlace = new Map(kept.map(({ token, path, mask }) => [path + token, mask]))
  const secrets = secretsIn(old, scope)
  if (!secrets.flat().every(({ token }) => byToken.has(token))) return undefined
  return mapDocuments(old, (text, at) =>
    replaceLeaves(
      text,
      secrets[at] ?? [],
      ({ token, path }) => `"${byPlace.get(path + token) ?? byToken.get(token)}"`,
    ),
  )
}

/** What `leaningOn` gave, with the secrets that the row holds by now. */
export function filledFrom(kept: Value, now: Value): Value {
  const result = unmasked(kept, now, scope)
  if ('value' in result) return result.value
  throw refusal(
    409,
    'conflict',
    'A secret inside the Json that this would put back has been moved or removed since.',
  )
}

/** The cell's text, if it is one Json document with a secret in it. */
export function documentIn(cell: Cell | undefined): string | undefined {
  const text = cell?.startsWith('t') ? cell.slice(1) : ''
  return /^\s*[{[]/.test(text) && holdsSecrets(text) ? text : undefined
}

/** Also finds the secrets in a PostgreSQL array of Json, and in Json that SQLite holds as bytes. */
export function cellHoldsSecrets(cell: Cell | undefined): boolean {
  if (!cell) return false
  if (cell.startsWith('b')) return !!documentIn(`t${Buffer.from(cell.slice(1), 'base64').toString()}`)
  return (
    !!documentIn(cell) || !!parseArrayLiteral(cell.slice(1))?.items.some((item) => documentIn(`t${item}`))
  )
}

/** An old cell as `leaningOn` keeps it. Nothing, if it cannot be kept without a secret. */
export function leaningCell(old: Cell, now: Cell | undefined): Cell | undefined {
  if (!cellHoldsSecrets(old)) return old
  const [before, after] = [documentIn(old), documentIn(now)]
  const kept = before && after && leaningOn(before, after)
  return kept ? `t${kept}` : undefined
}
