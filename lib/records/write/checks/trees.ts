import { groupBy } from '@/lib/model/collections/grouping'
import { getRelation } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { identity, indexBy, isComplete, tupleOf } from '@/lib/model/entities/tuples'
import type { Values } from '@/lib/model/wire/values'
import { findMatching } from '@/lib/records/read/find'
import { pathTo } from '../plan/places'
import { isWritten, type Plan } from '../plan/plan'

/**
 * Refuses a row that the write has put under itself. Ancestors are read under a lock, so of two editors who
 * would close a loop between them, one waits for the other and then sees it.
 */
export async function checkTrees(plan: Plan): Promise<void> {
  for (const [entity, rows] of groupBy(plan.rows.filter(isWritten), (row) => row.entity)) {
    if (!entity.tree) continue
    const holder = getRelation(entity, entity.tree)
    const idOf = (values: Values): string => identity(tupleOf(holder.targetFields, values))
    const moved = rows.filter((row) => row.links.get(holder)?.target)
    // New rows hung under a stored one close no loop, unless some stored row moves too.
    const suspects = moved.some((row) => row.before)
      ? moved
      : moved.filter((row) => !row.links.get(holder)?.target?.before)
    const restored = new Set(moved.flatMap(({ image, current }) => (image && current ? idOf(current) : [])))
    let climbers = suspects.map((row) => ({ row, at: row.current ?? {}, seen: new Set<string>() }))
    while (climbers.length > 0) {
      const tuples = climbers.map(({ at }) => tupleOf(holder.fields, at)).filter(isComplete)
      const found = await findMatching(plan.context, entity, holder.targetFields, tuples, {
        select: holder.fields,
        lock: true,
      })
      const parentsOf = indexBy(found, (values) => tupleOf(holder.targetFields, values), tuples)
      climbers = climbers.flatMap(({ row, at, seen }) => {
        const [parent] = parentsOf(tupleOf(holder.fields, at))
        if (!parent || seen.has(idOf(parent))) return []
        if (idOf(parent) !== idOf(row.current ?? {}))
          return [{ row, at: parent, seen: seen.add(idOf(parent)) }]
        // An undo may put back a loop that was stored whole, such as a root that is its own parent.
        if (row.image && [...seen].every((id) => restored.has(id))) return []
        const message = `This ${lowerFirst(entity.title)} cannot be put under itself or one of its descendants.`
        plan.refuse(pathTo(row, holder.name), 'cycle', message)
        return []
      })
    }
  }
}
