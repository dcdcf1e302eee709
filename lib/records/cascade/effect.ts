import { inverseOf } from '@/lib/model/entities/lookup'
import { goesWithParent } from '@/lib/model/entities/parts'
import type { Relation } from '@/lib/model/entities/types'
import type { OnDelete } from '@/lib/model/schema/types'
import type { Context } from '@/lib/records/access/context'
import { tableId } from '@/lib/storage/catalogue/names'
import type { Reference, StoredTable } from '@/lib/storage/catalogue/types'
import type { Effect, Referring } from './types'

/** The database's own rule, unless it has none, or Prisma's client acts before it can. */
export function deleteRule({ inlay: { schema } }: Context, { reference, holder }: Referring): OnDelete {
  const isEmulated = schema.relationMode === 'prisma' && holder && holder.onDelete !== 'NoAction'
  if (reference && !isEmulated) return reference.onDelete
  const rule = holder?.onDelete ?? 'NoAction'
  return rule === 'SetDefault' && (schema.provider === 'mysql' || !isEmulated) ? 'Restrict' : rule
}

/** `takes` says whether a record's own inline children go with it, where the database would not cascade to them. */
export function effectOfDelete(
  context: Context,
  referring: Referring,
  takes: (children: Relation) => boolean,
): Effect {
  const { model } = context.inlay
  const { holder } = referring
  const rule = deleteRule(context, referring)
  const children = holder && inverseOf(model, holder)
  if (rule === 'Cascade') return 'delete'
  // Children that are owned only because the schema claims a cascade are not deleted on that claim.
  const isOwned = children?.owned && holder?.onDelete !== 'Cascade'
  if (rule === 'SetNull' || rule === 'SetDefault') return isOwned ? 'delete' : 'unlink'
  return children && goesWithParent(model, children) && takes(children) ? 'child' : 'block'
}

/**
 * Whether a changed key does something through this foreign key that changing it back does not reverse. A row that
 * moves to another partition is deleted from its own. A value that is not unique takes others' rows back with it.
 */
export function isOneWay(table: StoredTable, reference: Reference, isReferred: boolean): boolean {
  const { target, targetColumns, onDelete, onUpdate } = reference
  if (table.partitioned && tableId(target) !== tableId(table))
    return onDelete !== 'NoAction' && onDelete !== 'Restrict'
  const isUnique = table.uniques.some((names) => names.every((name) => targetColumns.includes(name)))
  return isReferred && onUpdate === 'Cascade' && !isUnique
}
