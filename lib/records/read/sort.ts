import { isToMany, resolvePath, targetOf, type ResolvedPath } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Sort } from '@/lib/model/schema/query'
import { isSortable } from '@/lib/model/values/traits'
import type { Context } from '@/lib/records/access/context'
import { badParameter, isPolymorphic, readablePath } from './parameters'

const mostTerms = 8

/** The order of rows by a related row that the user cannot see would give its values away. */
function isOutOfReach(context: Context, resolved: ResolvedPath): boolean {
  return (
    isPolymorphic(context, resolved) ||
    resolved.relations.some((relation) => targetOf(context.model, relation).partial)
  )
}

/** The paths that put an entity's rows in the order of their labels. */
function labelPaths(context: Context, entity: Entity, depth = 0): string[][] {
  return entity.label.flatMap((part) => {
    const resolved = typeof part === 'string' ? undefined : resolvePath(context.model, entity, part.join('.'))
    if (!resolved || typeof part === 'string' || isOutOfReach(context, resolved)) return []
    if (resolved.field) return isSortable(resolved.field) ? [part] : []
    return depth > 0 ? [] : labelPaths(context, resolved.entity, depth + 1).map((rest) => [...part, ...rest])
  })
}

function parseTerm(context: Context, entity: Entity, term: string): Sort[] {
  const descending = term.startsWith('-')
  const text = descending ? term.slice(1) : term
  const resolved = readablePath(context, entity, text, 'sort')
  if (
    resolved.relations.some(isToMany) ||
    isOutOfReach(context, resolved) ||
    (resolved.field && !isSortable(resolved.field))
  ) {
    throw badParameter('sort', `Rows cannot be sorted by "${text}".`)
  }
  const endings = resolved.field ? [[]] : labelPaths(context, resolved.entity)
  return endings.map((rest) => ({ path: [...text.split('.'), ...rest], descending }))
}

/** Ends a sort with the key, so that no two rows tie. It runs the same way, as an index scan would. */
function total(entity: Entity, sorts: Sort[]): Sort[] {
  const identifying =
    entity.key.length > 0
      ? entity.key
      : entity.fields.filter((field) => isSortable(field) && !field.secret).map(({ name }) => name)
  const descending = sorts.at(-1)?.descending ?? false
  const terms = [...sorts, ...identifying.map((name) => ({ path: [name], descending }))]
  return terms.filter((term, at) => terms.findIndex(({ path }) => path.join() === term.path.join()) === at)
}

/** Reads `-a,b.c`. A relation sorts by its label. */
export function parseSort(context: Context, entity: Entity, text = ''): Sort[] {
  const terms = text
    .split(',')
    .map((term) => term.trim())
    .filter(Boolean)
  if (terms.length > mostTerms)
    throw badParameter('sort', `Rows can be sorted by at most ${mostTerms} fields.`)
  return total(
    entity,
    terms.flatMap((term) => parseTerm(context, entity, term)),
  )
}

export function sortByLabel(context: Context, entity: Entity): Sort[] {
  return total(
    entity,
    labelPaths(context, entity).map((path) => ({ path, descending: false })),
  )
}
