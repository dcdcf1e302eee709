import { inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { identity, pick, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { allColumns } from '@/lib/records/read/find'
import { sizeOf } from '../kept-values'
import type { Ledger } from './ledger'
import { readableAtOnce, readAgain } from './snapshots'

/** A many-to-many link, by the keys of its ends. */
export interface Tie {
  entity: Entity
  relation: Relation
  own: Values
  far: Values
}

/** Reads the whole of rows that are to be deleted, for as long as the ledger has room. */
export async function readDeletedRows(
  context: Context,
  ledger: Ledger,
  entity: Entity,
  rows: Values[],
): Promise<Values[]> {
  ledger.count({ entity: entity.name, action: 'delete' }, rows.length)
  const columns = allColumns(entity)
  const whole: Values[] = []
  for (const part of readableAtOnce(entity, columns, rows.slice(0, ledger.reserve(rows.length)))) {
    const isWhole = part.every((row) => columns.every((name) => name in row))
    const found = isWhole ? part : await readAgain(context, entity, part, columns)
    for (const [at, known] of part.entries()) {
      const row = found[at] ?? known
      whole.push(row)
      let size = 0
      for (const { name, secret } of entity.fields) {
        if (!secret) size += sizeOf(row[name])
        else if (row[name] !== null) ledger.lose({ reason: 'secret', entity: entity.name, field: name })
      }
      if (!ledger.spend(size)) return whole
    }
  }
  return whole
}

/** The same for a link seen from either end. */
export function tieId({ model }: Context, { entity, relation, own, far }: Tie): string {
  return [
    `${entity.name}.${relation.name}${identity(tupleOf(relation.fields, own))}`,
    `${relation.target}.${inverseOf(model, relation)?.name}${identity(tupleOf(targetOf(model, relation).key, far))}`,
  ]
    .sort()
    .join()
}

/** The links that go with deleted rows, other than those in `seen`, which it adds to. */
export async function readLostTies(
  context: Context,
  ledger: Ledger,
  entity: Entity,
  rows: Values[],
  seen: Set<string>,
): Promise<Tie[]> {
  const { db, inlay } = context
  let kept: Tie[] = []
  for (const relation of entity.relations.filter(({ kind }) => kind === 'manyToMany')) {
    const what = { entity: entity.name, action: 'unlink', relation: relation.name } as const
    const owners = rows.map((row) => pick(relation.fields, row))
    const total = (await db.countLinks(entity.name, relation.name, owners)).reduce((a, b) => a + b, 0)
    if (total === 0) continue
    // Each link is met at most twice, so this many are over the limit without being read.
    if (total > 2 * inlay.limits.historyRows) {
      ledger.count(what, total)
      ledger.lose({ reason: 'size' })
      continue
    }
    const ties = (await db.findLinks(entity.name, relation.name, owners))
      .map(([own, far]) => ({ entity, relation, own, far }))
      .filter((tie) => seen.size < seen.add(tieId(context, tie)).size)
    ledger.count(what, ties.length)
    kept = kept.concat(ties.slice(0, ledger.reserve(ties.length)))
  }
  return kept
}
