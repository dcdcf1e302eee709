import { groupBy } from '@/lib/model/collections/grouping'
import type { Loaded } from '@/lib/model/config/types'
import { findField, findRelation, isToMany, targetOf } from '@/lib/model/entities/lookup'
import { pick } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { follow, union } from './find'
import { columnsFor } from './labels'
import { findRelated } from './related'

export const columnsForAll = (entity: Entity, paths: string[][]): string[] =>
  union(entity.key, ...paths.map((path) => columnsFor(entity, path)))

/** Rows with what `paths` lead to, for config code to read. It takes one query for each relation. */
export async function loadPaths(
  context: Context,
  entity: Entity,
  rows: Values[],
  paths: string[][],
): Promise<Loaded[]> {
  const own = union(
    entity.key,
    paths.map(([name = '']) => name).filter((name) => findField(entity, name)),
  )
  const loaded: Loaded[] = rows.map((row) => pick(own, row))
  for (const [name, group] of groupBy(paths, ([first = '']) => first)) {
    const relation = findRelation(entity, name)
    if (!relation || rows.length === 0) continue
    const target = targetOf(context.model, relation)
    const rest = group.map((path) => path.slice(1))
    const select = columnsForAll(target, rest)
    const groups = isToMany(relation)
      ? await findRelated(context, entity, relation, rows, select)
      : (await follow(context, relation, rows, select)).map((row) => (row ? [row] : []))
    const related = await loadPaths(context, target, groups.flat(), rest)
    let next = 0
    loaded.forEach((record, at) => {
      const theirs = related.slice(next, (next += groups[at]?.length ?? 0))
      record[name] = isToMany(relation) ? theirs : (theirs[0] ?? null)
    })
  }
  return loaded
}
