import { findField, getEntity, holderOf, inverseOf, targetOf } from '@/lib/model/entities/lookup'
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
import type { Context } from '@/lib/records/access/context'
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

/** The rows that have any of `tuples` in `fields`. Rows with the same tuple keep the query's order. */
export async function findMatching(
  context: Context,
  entity: Entity,
  fields: string[],
  tuples: Tuple[],
  query: Query,
): Promise<Values[]> {
  const select = union(query.select, fields)
  const found: Values[][] = []
  for (const batch of matching(entity, fields, tuples)) {
    found.push(await context.db.findMany(entity.name, { ...query, select, where: all(batch, query.where) }))
  }
  return found.flat()
}

export async function findByKey(
  context: Context,
  entity: Entity,
  key: string,
  select: string[],
): Promise<Values> {
  const where = parseKey(context, entity, key)
  const [row] = where ? await context.db.findMany(entity.name, { select, where }) : []
  if (row) return row
  const address = entity.address && parseAddress(entity, key)
  const [addressed] = address ? await context.db.findMany(entity.name, { select, where: address }) : []
  if (!addressed) throw missing(entity)
  return addressed
}

/** What a polymorphic child must hold besides its owner's key. */
export function childFilter({ model }: Context, relation: Relation): Where | undefined {
  return relation.kind === 'hasMany' || relation.kind === 'hasOne'
    ? holderOf(model, relation).constants
    : undefined
}

/** Whether the row's foreign key is set, and for a polymorphic one, set for this relation. */
export function pointsAnywhere(holder: Relation, row: Values): boolean {
  return (
    isComplete(tupleOf(holder.fields, row)) &&
    Object.entries(holder.constants ?? {}).every(([name, value]) => row[name] === value)
  )
}

/** For each row, the row at the other end of a to-one relation. */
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
  const found = await findMatching(context, target, relation.targetFields, asked, { select })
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
