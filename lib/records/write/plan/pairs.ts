import { groupBy } from '@/lib/model/collections/grouping'
import { inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { tupleOf } from '@/lib/model/entities/tuples'
import { findMatching, relatedTo } from '@/lib/records/read/find'
import { refuseStranger } from './expand-many'
import type { Pair, Plan, PlanRow } from './plan'

/** Of one owner's pairs in one relation, the targets that are linked now. */
async function linkedNow(plan: Plan, pairs: Pair[]): Promise<Set<PlanRow | undefined>> {
  const [first] = pairs
  if (!first?.owner.before) return new Set()
  const { context } = plan
  const entity = targetOf(context.model, first.relation)
  const keys = pairs.flatMap(({ target }) => (target.before ? [tupleOf(entity.key, target.before)] : []))
  const where = relatedTo(context, first.relation, first.owner.before)
  const found = await findMatching(context, entity, entity.key, keys, { select: entity.key, where })
  return new Set(found.map((values) => plan.find(entity, values)))
}

/** The same for a link seen from either end. */
export function pairIdentity(plan: Plan, { owner, relation, target }: Pair): string {
  const back = inverseOf(plan.context.model, relation)?.name
  return [`${owner.id}.${relation.name}`, `${target.id}.${back}`].sort().join()
}

/** Leaves only the many-to-many links that have to be added or removed, each once. */
export async function settlePairs(plan: Plan): Promise<void> {
  const settled = new Map<string, Pair>()
  for (const pairs of groupBy(plan.pairs, ({ owner, relation }) => `${owner.id}.${relation.name}`).values()) {
    const linked = await linkedNow(plan, pairs)
    for (const pair of pairs) {
      const { action, owner, target, path } = pair
      if (action !== 'add' && !linked.has(target)) refuseStranger(plan, owner, target, path)
      else if (action === 'remove' || (action === 'add' && !linked.has(target)))
        settled.set(pairIdentity(plan, pair), pair)
    }
  }
  plan.pairs = [...settled.values()]
  for (const { owner } of plan.pairs) owner.touched = true
}
