import { inverseOf, resolvePath, type ResolvedPath } from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity } from '@/lib/model/entities/types'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'

export const defaultPageRows = 50
const longestPath = 5

export const badParameter = (name: string, message: string): Refusal =>
  refusal(422, 'invalid', message, [name])

export function pageSize({ inlay }: Context, given: string | number | null | undefined): number {
  const most = inlay.limits.pageRows
  if (given === null || given === undefined || given === '') return Math.min(defaultPageRows, most)
  if (!/^0*[1-9]\d*$/.test(String(given)))
    throw badParameter('limit', 'The limit must be a whole number, 1 or more.')
  if (Number(given) > most)
    throw refusal(422, 'limit', `A page holds at most ${most} rows (limits.pageRows).`, ['limit'])
  return Number(given)
}

/** Resolves a dotted path from a request. A secret is refused: sorting or filtering by it would reveal it. */
export function readablePath(
  { model }: Context,
  entity: Entity,
  path: string,
  parameter: string,
): ResolvedPath {
  if (path.split('.').length > longestPath) {
    throw badParameter(parameter, `A path goes through at most ${longestPath - 1} relations.`)
  }
  const resolved = resolvePath(model, entity, path)
  if (!resolved) {
    const names = [...entity.fields, ...entity.relations].map(({ name }) => name)
    throw badParameter(
      parameter,
      `${entity.name} has no field "${path}".${path.includes('.') ? '' : suggest(path, names)}`,
    )
  }
  if (resolved.field?.secret)
    throw badParameter(parameter, `"${path}" is write-only, and cannot be read or searched.`)
  if (resolved.field?.computed && parameter !== 'columns')
    throw badParameter(parameter, `"${path}" is computed, so rows cannot be sorted or filtered by it.`)
  return resolved
}

export function isPolymorphic({ model }: Context, { relations }: ResolvedPath): boolean {
  return relations.some((relation) => !!(relation.constants ?? inverseOf(model, relation)?.constants))
}
