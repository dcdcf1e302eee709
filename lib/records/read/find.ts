import {
  findField,
  findRelation,
  getEntity,
  holderOf,
  inverseOf,
  targetOf,
} from '@/lib/model/entities/lookup'
import {
  identity,
  indexBy,
  isComplete,
  matching,
  pick,
  referredTuple,
  tupleOf,
  type Tuple,
} from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import { all, type Query, type Where } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import { rowsLive, withDeleted, type Context } from '@/lib/records/access/context'
import { rowsGranted } from '@/lib/records/access/rights'
import { missing, parseAddress, parseKey } from './keys'

export const union = (...lists: string[][]): string[] => [...new Set(lists.flat())]

/** Every column but long text and bytes. */
export const plainColumns = (entity: Entity): string[] =>
  entity.fields
    .filter(
      ({ name, bulky, foreignKey }) =>
        !bulky || foreignKey || entity.uniques.some((names) => names.includes(name)),
    )
    .map(({ name }) => name)

/** Every column but bytes. */
export const textColumns = (entity: Entity): string[] =>
  union(
    plainColumns(entity),
    entity.fields.filter(({ type }) => type !== 'bytes').map(({ name }) => name),
  )

export const allColumns = (entity: Entity): string[] => entity.fields.map(({ name }) => name)

/**
 * The rows that have any of `tuples` in `fields`. Rows with the same tuple keep the query's order. A row that is
 * asked for by the entity's own `key` is found though it is soft-deleted.
 */
export async function findMatching(
  context: Context,
  entity: Entity,
  fields: string[],
  tuples: Tuple[],
  query: Query,
): Promise<Values[]> {
  const select = union(query.select, fields)
  const { db } = fields === entity.key ? withDeleted(context) : context
  const found: Values[][] = []
  for (const batch of matching(entity, fields, tuples)) {
    found.push(await db.findMany(entity.name, { ...query, select, where: all(batch, query.where) }))
  }
  return found.flat()
}

/** Finds a soft-deleted row too. */
export async function findByKey(
  context: Context,
  entity: Entity,
  key: string,
  select: string[],
): Promise<Values> {
  const { db } = withDeleted(context)
  const where = parseKey(context, entity, key)
  const [row] = where ? await db.findMany(entity.name, { select, where }) : []
  if (row) return row
  const address = entity.address && parseAddress(entity, key)
  const [addressed] = address ? await db.findMany(entity.name, { select, where: address }) : []
  if (!addressed) throw missing(entity)
  return addressed
}

/** A chip stands for the row on its far side, so its join row is left out with that one. */
function liveChips(context: Context, { editor, far, target }: Relation): Where | undefined {
  const side = editor === 'chips' && far ? findRelation(getEntity(context.model, target), far) : undefined
  const live = side && rowsLive(context, side.target)
  return live && { [side.name]: { is: live } }
}

/** What a child must hold besides its owner's key, as a polymorphic one must. */
export function childFilter(context: Context, relation: Relation): Where | undefined {
  return relation.kind === 'hasMany' || relation.kind === 'hasOne'
    ? all(holderOf(context.model, relation).constants, liveChips(context, relation))
    : undefined
}

/** What a filter through a relation may match. A row that points at a soft-deleted one shows it, so that counts. */
export function reachableRows(context: Context, relation: Relation): Where | undefined {
  const live =
    relation.kind === 'belongsTo' ? [] : [rowsLive(context, relation.target), liveChips(context, relation)]
  const rules = [rowsGranted(context.rights, { name: relation.target }, 'read'), ...live]
  return rules.some(Boolean) ? all(...rules) : undefined
}

/** Whether the row's foreign key is set, and for a polymorphic one, set for this relation. */
export function pointsAnywhere(holder: Relation, row: Values): boolean {
  return (
    isComplete(tupleOf(holder.fields, row)) &&
    Object.entries(holder.constants ?? {}).every(([name, value]) => row[name] === value)
  )
}

/** For each row, the row at the other end of a to-one relation. Only a foreign key leads to a soft-deleted one. */
export async function follow(
  context: Context,
  relation: Relation,
  rows: Values[],
  select: string[],
): Promise<(Values | undefined)[]> {
  const target = targetOf(context.model, relation)
  const owner = inverseOf(context.model, relation)?.target
  const referred = (row: Values): Tuple =>
    owner
      ? referredTuple(getEntity(context.model, owner), relation.fields, row)
      : tupleOf(relation.fields, row)
  const tuples = rows.map((row) => (pointsAnywhere(relation, row) ? referred(row) : undefined))
  const asked = tuples.filter((tuple) => tuple !== undefined)
  const where = relation.kind === 'belongsTo' ? undefined : rowsLive(context, target.name)
  const found = await findMatching(withDeleted(context), target, relation.targetFields, asked, {
    select,
    where,
  })
  const theirs = (row: Values): Tuple => tupleOf(relation.targetFields, row)
  const exact = new Map(found.map((row) => [identity(theirs(row)), row]))
  const unmatched = asked.filter((tuple) => !exact.has(identity(tuple)))
  const foldsText =
    context.inlay.db.provider !== 'sqlite' ||
    relation.targetFields.some((name) => findField(target, name)?.matchedAs)
  const loose = unmatched.length > 0 && foldsText ? indexBy(found, theirs, []) : undefined
  return tuples.map((tuple) => tuple && (exact.get(identity(tuple)) ?? loose?.(tuple)[0]))
}

/** Matches the rows on the far side of one record's to-many or `hasOne` relation. */
export function relatedTo(context: Context, relation: Relation, row: Values): Where {
  if (relation.kind === 'manyToMany')
    return { [relation.inverse ?? '']: { some: pick(relation.fields, row) } }
  const target = targetOf(context.model, relation)
  const [own = { OR: [] }] = matching(target, relation.targetFields, [tupleOf(relation.fields, row)])
  return all(own, childFilter(context, relation))
}

/** Matches the few rows with these keys. */
export const withKeys = (entity: Entity, keys: Values[]): Where => ({
  OR: matching(
    entity,
    entity.key,
    keys.map((key) => tupleOf(entity.key, key)),
  ),
})
