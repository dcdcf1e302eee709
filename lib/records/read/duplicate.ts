import { isEmbeddedTarget } from '@/lib/model/entities/form-sections'
import { belongsTos, getField, holderOf, isToMany, targetOf } from '@/lib/model/entities/lookup'
import { plainName } from '@/lib/model/entities/names'
import { deletesSoftly, markColumns } from '@/lib/model/entities/soft-delete'
import { ownerColumns } from '@/lib/model/entities/parts'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { within } from '@/lib/model/inference/joins'
import { refusal } from '@/lib/model/wire/refusal'
import type { Page, Row } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { countRelated } from './count'
import { allColumns, findByKey, plainColumns, union } from './find'
import { withoutJsonSecrets } from './json-masks'
import { labelColumns } from './labels'
import { isMasked } from './masks'
import { presentRows } from './present'
import { findRelated } from './related'

interface Copying {
  context: Context
  /** Each copied row, under its entity and its original key. */
  copies: Map<string, { entity: Entity; row: Row }>
  count: number
}

const whole = (rows: Row[]): Page => ({ rows, next: null, total: { count: rows.length, exact: true } })

/** What a copy must not repeat. A value that is unique only under one parent can stay, as the parent is new. */
function clearedColumns(model: Model, entity: Entity, via: Relation | undefined): string[] {
  const unique = entity.uniques
    .filter((names) => !via || !within(via.targetFields, names))
    .flatMap((names) => {
      const plain = names.filter((name) => !getField(entity, name).foreignKey)
      return plain.length > 0 ? plain : names.slice(-1)
    })
  const managed = entity.fields.filter(
    (field) =>
      field.generated || field.readOnly || (!via && (field.automatic || plainName(field.name) === 'slug')),
  )
  return union(
    via ? ownerColumns(model, via) : [],
    unique,
    deletesSoftly(entity) ? [...markColumns(entity), entity.softDelete?.twin ?? []].flat() : [],
    managed.map(({ name }) => name),
  )
}

function without(values: Values, names: string[]): Values {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !names.includes(name)))
}

async function copyRows(
  copying: Copying,
  entity: Entity,
  stored: Values[],
  depth: number,
  via?: Relation,
): Promise<Row[]> {
  const { context } = copying
  const { model, inlay } = context
  if (stored.length === 0) return []
  const back = via && holderOf(model, via)
  const rows = await presentRows(context, entity, stored, { columns: allColumns(entity), without: back })
  const cleared = clearedColumns(model, entity, via)
  const inherited = via ? via.targetFields : []
  for (const [at, row] of rows.entries()) {
    const original = withoutJsonSecrets(entity, stored[at] ?? {})
    row.values = withoutJsonSecrets(entity, row.values)
    // The copy would store a mask as if it were the value.
    const masked = Object.keys(row.values).filter((name) => isMasked(original, row.values, name))
    copying.copies.set(`${entity.name}/${row.key}`, { entity, row })
    Object.assign(row, {
      key: '',
      values: without(row.values, [...cleared, ...masked]),
      filled: undefined,
      deleted: undefined,
    })
    for (const { name, fields } of belongsTos(entity)) {
      const lost = fields.some((field) => cleared.includes(field) && !inherited.includes(field))
      if (lost && name in row.relations) row.relations[name] = null
    }
  }
  for (const relation of entity.relations) {
    if (relation.kind === 'belongsTo' && !(relation.part && isEmbeddedTarget(relation) && relation !== back))
      continue
    const target = targetOf(model, relation)
    const shared = relation.kind === 'manyToMany'
    const carried = (shared || relation.part) && relation !== back && !relation.readOnly && !relation.hidden
    const counts = carried ? await countRelated(context, entity, relation, stored) : []
    copying.count += counts.reduce((sum, count) => sum + count, 0)
    if (
      copying.count > inlay.limits.changeRows ||
      (depth >= inlay.limits.changeDepth && counts.some(Boolean))
    ) {
      throw refusal(
        413,
        'limit',
        `This record is too large to duplicate: a change holds at most ${inlay.limits.changeRows} rows (limits.changeRows) in ${inlay.limits.changeDepth} levels (limits.changeDepth).`,
      )
    }
    const columns = shared ? union(plainColumns(target), labelColumns(target)) : allColumns(target)
    const groups = counts.some(Boolean) ? await findRelated(context, entity, relation, stored, columns) : []
    const related = shared
      ? await presentRows(context, target, groups.flat(), { columns })
      : await copyRows(copying, target, groups.flat(), depth + 1, relation)
    rows.forEach((row, at) => {
      const own = related.splice(0, groups[at]?.length ?? 0)
      row.relations[relation.name] = isToMany(relation) ? whole(own) : (own[0] ?? null)
    })
  }
  return rows
}

/** An unsaved copy of a record and its parts, to fill a new form with. */
export async function duplicateRecord(context: Context, entity: Entity, key: string): Promise<Row> {
  const copying: Copying = { context, copies: new Map(), count: 0 }
  const [copy] = await copyRows(
    copying,
    entity,
    [await findByKey(context, entity, key, allColumns(entity))],
    0,
  )
  if (!copy) throw new Error('A stored row was not copied')
  // A link to one of the original's own rows, such as its current address, would tie the copy to the original.
  for (const { entity: owner, row } of copying.copies.values()) {
    for (const holder of belongsTos(owner)) {
      const link = row.relations[holder.name]
      if (!link || !('key' in link) || !copying.copies.has(`${holder.target}/${link.key}`)) continue
      row.relations[holder.name] = null
      row.values = without(row.values, holder.fields)
    }
  }
  return copy
}
