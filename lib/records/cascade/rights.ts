import { groupBy } from '@/lib/model/collections/grouping'
import { targetOf } from '@/lib/model/entities/lookup'
import { pick } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { all } from '@/lib/model/schema/query'
import { withDeleted, type Context } from '@/lib/records/access/context'
import type { Operation } from '@/lib/records/access/permissions'
import { granted, rowsGranted } from '@/lib/records/access/rights'
import { allowedRows } from '@/lib/records/read/row-rights'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { entityShowing } from './referring'
import { isDeletion, type Affected, type Cascade } from './types'

export const cascadeForbidden = ({ inlay }: Context): string =>
  `This cannot be deleted: that would delete or change other records, which ${
    inlay.config.only
      ? 'the config’s “only” leaves out, or your role may not touch'
      : 'you are not allowed to do'
  }.`

export const keyChangeForbidden =
  'This cannot be changed: other records refer to this value, and you are not allowed to change them.'

export const blockedByHidden = 'This cannot be deleted: records that you cannot see still refer to it.'

async function allPass(
  { rights }: Context,
  entity: Entity,
  { sources }: Affected,
  action: Operation,
): Promise<boolean> {
  const operations: Operation[] = ['read', action]
  if (operations.every((operation) => granted(rights, entity, operation) === true)) return true
  const where = all(...operations.map((operation) => rowsGranted(rights, entity, operation)))
  for (const source of sources) if ((await source.count()) !== (await source.count({ where }))) return false
  return true
}

/** No rule covers rows that are no records, so they count as part of every record that they point at. */
async function pointAtHidden(viewer: Context, stored: StoredRows, group: Affected): Promise<boolean> {
  const { catalogue } = stored
  const { table, sources } = group
  for (const reference of await catalogue.references(table)) {
    const target = await catalogue.find(reference.target)
    const entity = target && entityShowing(viewer, catalogue, target)
    const where = entity && rowsGranted(viewer.rights, entity, 'read')
    for (const source of where ? sources : []) {
      const rows = { table, images: (await source.find({})).flat().map(({ image }) => image) }
      const across = stored.across(reference)
      if ((await across.countStrays(rows, where)) > (await across.countStrays(rows))) return true
    }
  }
  return false
}

async function mayAffect(viewer: Context, stored: StoredRows, group: Affected): Promise<boolean> {
  if (group.effect === 'block') return true
  if (group.entity && isDeletion(group)) {
    const rows = group.rows.map(({ values }) => values)
    return (await allowedRows(viewer, group.entity, 'delete', rows)).every(Boolean)
  }
  const entity = entityShowing(viewer, stored.catalogue, group.table)
  if (entity && !(await allPass(viewer, entity, group, isDeletion(group) ? 'delete' : 'update'))) return false
  return !!group.entity || !(await pointAtHidden(viewer, stored, group))
}

/** A link belongs to both its ends, so one to a row that the user cannot see is not theirs to remove. */
async function losesHiddenLinks(viewer: Context, { deleted }: Cascade): Promise<boolean> {
  const { inlay, rights, db, session } = withDeleted(viewer)
  const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0)
  for (const [entity, rows] of groupBy(deleted, (row) => row.entity)) {
    for (const relation of entity?.relations.filter(({ kind }) => kind === 'manyToMany') ?? []) {
      if (!entity || granted(rights, targetOf(inlay.model, relation), 'read') === true) continue
      const owners = rows.map(({ values }) => pick(relation.fields, values))
      const seen = sum(await db.countLinks(entity.name, relation.name, owners))
      if (seen < sum(await session.countLinks(entity.name, relation.name, owners))) return true
    }
  }
  return false
}

/** Whether the user may do all that a delete or a changed key brings about. */
export async function mayCascade(viewer: Context, stored: StoredRows, cascade: Cascade): Promise<boolean> {
  if (!viewer.rights.limited) return true
  for (const group of cascade.affected) if (!(await mayAffect(viewer, stored, group))) return false
  return !(await losesHiddenLinks(viewer, cascade))
}
