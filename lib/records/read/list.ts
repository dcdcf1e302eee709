import { entityConfig } from '@/lib/model/config/lookup'
import { findField, isToMany } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import type { ListPage, Row, Total } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { countRelated, countRows } from './count'
import { excerptRows, forShowing } from './excerpts'
import { parseFilters } from './filters'
import { plainColumns, union } from './find'
import { followLinks, labelColumns, readPath } from './labels'
import { listSort } from './newest'
import { readPage } from './page'
import { badParameter, pageSize, readablePath } from './parameters'
import { countedPage, markFilled, presentRows } from './present'
import { searchFilter } from './search'
import { parseSort } from './sort'

type Extra = (stored: Values[]) => Promise<(row: Row, at: number) => void>

/** How to read a column that a row does not hold by itself: a count, a `hasOne`, or a related row's field. */
function extraFor(context: Context, entity: Entity, column: string): Extra[] {
  const { field, relations } = readablePath(context, entity, column, 'columns')
  const [relation] = relations
  if (!relation) return []
  if (field || relations.length > 1) {
    if (relations.some(isToMany) || field?.type === 'bytes')
      throw badParameter('columns', `"${column}" cannot be a column.`)
    return [
      async (stored) => {
        const { values } = await readPath(context, entity, stored, column.split('.'))
        return (row, at) => (row.values[column] = values[at] ?? null)
      },
    ]
  }
  if (relation.kind === 'belongsTo') return []
  return [
    async (stored) => {
      const related = isToMany(relation)
        ? (await countRelated(context, entity, relation, stored)).map((count) =>
            countedPage({ count, exact: true }),
          )
        : await followLinks(context, relation, stored)
      return (row, at) => (row.relations[column] = related[at] ?? null)
    },
  ]
}

/** The rows that a list's search and filters match. */
export function listFilter(context: Context, entity: Entity, params: URLSearchParams): Where {
  return all(
    context.inlay.plugins.namedFilters.where(context, entity, params),
    parseFilters(context, entity, params),
    searchFilter(context, entity, params.get('q')),
  )
}

/** Long text is a guessed column only for the sake of its first words. */
function usualColumns({ inlay }: Context, entity: Entity, isShort: boolean): string[] {
  if (isShort || entityConfig(inlay.config, entity).list?.columns) return entity.list.columns
  return entity.list.columns.filter((name) => !findField(entity, name)?.bulky)
}

export async function listRows(
  asker: Context,
  entity: Entity,
  params: URLSearchParams,
  among?: Where,
): Promise<ListPage> {
  const isShort = params.get('short') === '1'
  const context = isShort ? forShowing(asker) : asker
  const shown = union(
    params.get('columns')?.split(',').filter(Boolean) ?? usualColumns(context, entity, isShort),
  )
  const extras = shown.flatMap((column) => extraFor(context, entity, column))
  const asked = entity.fields.filter(({ name }) => shown.includes(name))
  const computed = entity.computed.filter(({ name }) => shown.includes(name))
  const unread = asked.filter(({ type }) => type === 'bytes').map(({ name }) => name)
  const columns = union(
    plainColumns(entity),
    asked.map(({ name }) => name).filter((name) => !unread.includes(name)),
  )
  const where = all(among, listFilter(context, entity, params))
  const sort = await listSort(context, entity, params, where)
  const query = {
    where,
    sorts: parseSort(context, entity, sort),
    select: union(columns, labelColumns(entity)),
    limit: pageSize(context, params.get('limit')),
    after: params.get('after'),
    before: params.get('before'),
    last: params.get('last') === '1',
  }
  const read = async (): Promise<Omit<ListPage, 'total'>> => {
    const { rows: stored, next, previous } = await readPage(context, entity, query)
    const [rows, fillers] = await Promise.all([
      presentRows(context, entity, stored, { columns, computed, denials: true }),
      Promise.all(extras.map((extra) => extra(stored))),
    ])
    for (const fill of fillers) rows.forEach(fill)
    await markFilled(context, entity, stored, rows, unread)
    if (isShort) excerptRows(context, entity, rows, shown)
    return { rows, next, previous, ...(params.has('newest') && { sort }) }
  }
  const count = (): Promise<Total> => countRows(context, entity, where, params.get('count') === 'exact')
  if (!params.get('q')?.trim() || query.after || query.before) {
    const [page, total] = await Promise.all([read(), count()])
    return { ...page, total }
  }
  // A search goes through the whole table, and most fit on one page, which is then its own count.
  const page = await read()
  const isWhole = !page.next && !page.previous
  return { ...page, total: isWhole ? { count: page.rows.length, exact: true } : await count() }
}
