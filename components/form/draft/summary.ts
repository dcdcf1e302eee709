import { countOf, formatCount, inSentence } from '@/components/ui/wording'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { flatten, type RowDiff } from './diff'

/** What a save will do, in a few short phrases such as "2 invoice lines added". */
export function summarise(model: Model, root: RowDiff): string[] {
  const counts = new Map<string, { entity: Entity; verb: string; count: number }>()
  const reordered = new Set<string>()
  const tally = (entity: Entity, verb: string, count: number): void => {
    const name = `${entity.name} ${verb}`
    if (count) counts.set(name, { entity, verb, count: count + (counts.get(name)?.count ?? 0) })
  }
  for (const diff of flatten(root)) {
    const { row, entity, fields, picks, lists } = diff
    if (diff !== root && row.state === 'new') tally(entity, 'added', 1)
    else if (diff !== root && (fields.length || picks.length)) tally(entity, 'changed', 1)
    for (const { relation, linked, removed, order } of lists) {
      const target = targetOf(model, relation)
      tally(target, 'linked', linked.length)
      tally(target, relation.removal === 'delete' ? 'deleted' : 'unlinked', removed.length)
      if (order.some(({ state }) => state === 'stored')) reordered.add(`${relation.label} reordered`)
    }
  }
  const rows = [...counts.values()].map(({ entity, verb, count }) => `${countOf(count, entity)} ${verb}`)
  return [...describeRoot(root), ...rows, ...reordered]
}

function describeRoot({ row, entity, fields, picks }: RowDiff): string[] {
  if (row.state === 'new') return [`New ${inSentence(entity.title)}`]
  const labels = [...fields.map(({ field }) => field.label), ...picks.map(({ relation }) => relation.label)]
  if (labels.length > 2) return [`${formatCount(labels.length)} fields changed`]
  return labels.length
    ? [`${labels.map((label, at) => (at ? inSentence(label) : label)).join(' and ')} changed`]
    : []
}
