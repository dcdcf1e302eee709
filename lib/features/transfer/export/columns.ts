import { isToMany } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Value, Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { countRelated } from '@/lib/records/read/count'
import { afterLoad, computeValues } from '@/lib/records/read/derived'
import { plainColumns, union } from '@/lib/records/read/find'
import { columnsFor, readPath } from '@/lib/records/read/labels'
import { badParameter, readablePath } from '@/lib/records/read/parameters'
import type { Typed } from '../cell-text'

export interface ExportColumn extends Typed {
  name: string
  /** The entity's own columns that it is made from. */
  needs: string[]
  /** Set unless it is one of those columns itself. */
  read?(stored: Values[]): Promise<Value[]>
}

function computedColumn(context: Context, entity: Entity, field: Field): ExportColumn {
  const { name, type } = field
  const read = async (stored: Values[]): Promise<Value[]> =>
    (await computeValues(context, entity, stored, [field])).map((values) => values[name] ?? null)
  return { name, type, needs: plainColumns(entity), read }
}

/** As in a list: a to-one relation gives its label, and a to-many its count. */
function columnNamed(context: Context, entity: Entity, name: string): ExportColumn {
  const { field, relations } = readablePath(context, entity, name, 'columns')
  const [relation] = relations
  if (field?.computed) return computedColumn(context, entity, field)
  const path = name.split('.')
  const column: ExportColumn = {
    name,
    type: field?.type ?? 'string',
    keepsScale: field?.keepsScale,
    needs: columnsFor(entity, path),
  }
  if (!relation) return column
  if (!relations.some(isToMany))
    return { ...column, read: async (stored) => (await readPath(context, entity, stored, path)).values }
  if (path.length > 1) throw badParameter('columns', `"${name}" cannot be a column.`)
  return { ...column, type: 'int', read: (stored) => countRelated(context, entity, relation, stored) }
}

export function exportColumns(context: Context, entity: Entity, asked: string | null): ExportColumn[] {
  const names = union(asked?.split(',').filter(Boolean) ?? [])
  const readable = [...entity.fields, ...entity.computed].filter(({ secret }) => !secret)
  return (names.length > 0 ? names : readable.map(({ name }) => name)).map((name) =>
    columnNamed(context, entity, name),
  )
}

/** A listener may look at any of a row's values, as it can in a list. */
export function selectFor({ inlay }: Context, entity: Entity, columns: ExportColumn[]): string[] {
  const listened = inlay.listeners.get(entity.name)?.some((set) => set.afterLoad)
  return union(entity.key, listened ? plainColumns(entity) : [], ...columns.map(({ needs }) => needs))
}

export async function cellsOf(
  context: Context,
  entity: Entity,
  columns: ExportColumn[],
  stored: Values[],
): Promise<Value[][]> {
  const shown = await afterLoad(context, entity, stored)
  const derived = await Promise.all(columns.map((column) => column.read?.(stored)))
  return shown.map((row, at) =>
    columns.map(({ name }, index) => (derived[index] ? derived[index][at] : row[name]) ?? null),
  )
}
