import { findField, findRelation } from '@/lib/model/entities/lookup'
import { deletesSoftly, markColumns } from '@/lib/model/entities/soft-delete'
import type { Entity } from '@/lib/model/entities/types'
import { deletedFilter } from '@/lib/model/wire/rows'

/** Parameters to set; `null` and `''` remove one. An array gives all its values, and may hold `''`. */
export type QueryChange = Record<string, string | string[] | null>

export const firstPage: QueryChange = { after: null, before: null, last: null }

export const isFilter = (name: string): boolean => name.startsWith('where.')

/** The parameters that decide which rows match. */
export const narrowingNames = (query: URLSearchParams): string[] =>
  [...new Set(query.keys())].filter((name) => isFilter(name) || (name === 'q' && query.get(name)))

export const without = (names: string[]): QueryChange => Object.fromEntries(names.map((name) => [name, null]))

export function toQuery(params: Record<string, string | string[] | undefined>): URLSearchParams {
  return new URLSearchParams(
    Object.entries(params).flatMap(([name, values = []]) => [values].flat().map((value) => [name, value])),
  )
}

/** The search and the filters alone. */
export function narrowing(query: URLSearchParams): URLSearchParams {
  const names = narrowingNames(query)
  return new URLSearchParams([...query].filter(([name]) => names.includes(name)))
}

const samePage = ['columns', 'widths', 'count']

/** A cursor holds only for the rows and the order that gave it, so most changes start from the first page. */
export function changeQuery(query: URLSearchParams, change: QueryChange): URLSearchParams {
  const changed = new URLSearchParams(query)
  const stays = Object.keys(change).every((name) => samePage.includes(name))
  for (const [name, value] of Object.entries(stays ? change : { ...firstPage, ...change })) {
    const [first, ...more] = [value || []].flat()
    if (first === undefined) changed.delete(name)
    else changed.set(name, first)
    for (const other of more) changed.append(name, other)
  }
  // An exact count can be slow, and was asked for these matches only.
  if (Object.keys(change).some((name) => name === 'q' || isFilter(name))) changed.delete('count')
  return changed
}

/** Matches can lie at any depth, so a search or a filter shows them as a flat list. */
export const showsTree = (entity: Entity, query: URLSearchParams): boolean =>
  !!entity.tree && query.get('view') === 'tree' && !narrowingNames(query).length

export const showsDeleted = (entity: Entity, query: URLSearchParams): boolean =>
  deletesSoftly(entity) && ['true', '1', ''].includes(query.get(deletedFilter) ?? 'false')

/** The field that says when a row was deleted, if there is one that the user may read. */
const deletionTime = (entity: Entity): string[] =>
  markColumns(entity).filter((name) => !entity.softDelete?.flag && findField(entity, name))

/** The Deleted tab, with the latest first. */
export const deletedQuery = (entity: Entity): URLSearchParams =>
  new URLSearchParams([...deletionTime(entity).map((name) => ['sort', `-${name}`]), [deletedFilter, 'true']])

export const opensNewest = (entity: Entity, query: URLSearchParams): boolean =>
  !!entity.list.newest && !query.get('sort') && !showsTree(entity, query)

/** The relation that holds a tree node's children. */
export const childrenRelation = (entity: Entity): string | undefined =>
  findRelation(entity, entity.tree ?? '')?.inverse ?? undefined

export function chosenColumns(entity: Entity, query: URLSearchParams): string[] {
  const paths = query.get('columns')?.split(',').filter(Boolean) ?? []
  const usual = entity.list.columns.toSpliced(
    1,
    0,
    ...(showsDeleted(entity, query) ? deletionTime(entity) : []),
  )
  return [...new Set(paths.length ? paths : usual)]
}

export function columnPaths(entity: Entity, query: URLSearchParams): string[] {
  const chosen = chosenColumns(entity, query)
  if (!showsTree(entity, query)) return chosen
  return [...new Set([...chosen, childrenRelation(entity) ?? []].flat())].filter(
    (path) => path !== entity.tree,
  )
}

/** What to ask the API for a page's query. In a tree, that is the roots or else the children of `parent`. */
export function apiQuery(entity: Entity, query: URLSearchParams, parent?: string): URLSearchParams {
  const asked =
    parent === undefined ? new URLSearchParams(query) : changeQuery(query, { ...firstPage, count: null })
  asked.delete('view')
  asked.delete('widths')
  asked.set('short', '1')
  if (opensNewest(entity, query)) asked.set('newest', '1')
  if (showsTree(entity, query)) {
    asked.set('columns', columnPaths(entity, query).join(','))
    if (parent === undefined) asked.set(`where.${entity.tree}.null`, 'true')
    else asked.set(`where.${entity.tree}.eq`, parent)
  }
  asked.sort()
  return asked
}
