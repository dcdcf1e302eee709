import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, getEntity, getRelation } from '@/lib/model/entities/lookup'
import { deletesSoftly, markedRows, unmarkedRows } from '@/lib/model/entities/soft-delete'
import { identity, matching, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Model } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Reader } from './visible-rows'

// By a registered symbol, since the command and the web app are bundled apart.
const asking = Symbol.for('inlay.deletedRows')

/** Matches the soft-deleted rows. A read that demands this, by `all`, gets them though it would leave them out. */
export const deletedRows = (entity: Entity): Where =>
  Object.defineProperty(markedRows(entity), asking, { value: true })

function asksForDeleted(where: unknown): boolean {
  if (typeof where !== 'object' || where === null) return false
  return asking in where || ('AND' in where && [where.AND].flat().some(asksForDeleted))
}

/** Reads without the soft-deleted rows, and without the links to them. `seen` is the reader's own model. */
export function liveRows(db: Reader, whole: Model, seen: Model): Reader {
  const softly = (name: string): Entity | undefined => {
    const entity = findEntity(seen, name)
    return entity && deletesSoftly(entity) ? entity : undefined
  }
  const narrowed = (table: string, where: Where = {}): Where => {
    const entity = softly(table)
    return entity && !asksForDeleted(where) ? all(where, unmarkedRows(entity)) : where
  }
  /** The keys of the deleted rows that these owners are linked to. They are usually far fewer than the links. */
  async function deletedEnds(table: string, name: string, owners: Values[]): Promise<Values[]> {
    const entity = getEntity(whole, table)
    const { target, inverse, fields, targetFields } = getRelation(entity, name)
    const far = softly(target)
    if (!far || inverse === null) return []
    const ends = new Map<string, Values>()
    const tuples = owners.map((owner) => tupleOf(fields, owner))
    for (const some of matching(entity, fields, tuples)) {
      const where = all(markedRows(far), { [inverse]: { some } })
      for (const row of await db.findMany(target, { select: targetFields, where }))
        ends.set(identity(tupleOf(targetFields, row)), row)
    }
    return [...ends.values()]
  }
  return {
    withDeleted: db,
    findMany: (table, query) => db.findMany(table, { ...query, where: narrowed(table, query.where) }),
    count: (table, where, limit) => db.count(table, narrowed(table, where), limit),
    group: (table, query) => db.group(table, { ...query, where: narrowed(table, query.where) }),
    async findLinks(table, name, owners) {
      const { targetFields } = getRelation(getEntity(whole, table), name)
      const idOf = (row: Values): string => identity(tupleOf(targetFields, row))
      const deleted = new Set((await deletedEnds(table, name, owners)).map(idOf))
      return (await db.findLinks(table, name, owners)).filter(([, far]) => !deleted.has(idOf(far)))
    },
    async countLinks(table, name, owners) {
      const { target, inverse, fields } = getRelation(getEntity(whole, table), name)
      const counts = await db.countLinks(table, name, owners)
      const ends = await deletedEnds(table, name, owners)
      if (ends.length === 0 || inverse === null) return counts
      const idOf = (row: Values): string => identity(tupleOf(fields, row))
      const hidden = groupBy(await db.findLinks(target, inverse, ends), ([, owner]) => idOf(owner))
      return owners.map((owner, at) => (counts[at] ?? 0) - (hidden.get(idOf(owner))?.length ?? 0))
    },
  }
}
