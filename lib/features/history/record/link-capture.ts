import { groupBy } from '@/lib/model/collections/grouping'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { LinkAction } from '@/lib/model/wire/history'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { hasSecretKey } from '@/lib/records/read/keys'
import { labelColumns } from '@/lib/records/read/labels'
import type { Plan } from '@/lib/records/write/plan/plan'
import { keptKey } from '../kept-values'
import type { Named } from '../types'
import { readLostTies, tieId, type Tie } from './deleted-rows'
import type { Ledger } from './ledger'
import { placesNestedIn } from './owners'
import { nameRows, readAgain } from './snapshots'

export interface NamedTie extends Tie {
  action: LinkAction
  owner: Named
  target: Named
}

async function nameEnds(context: Context, entity: Entity, ends: Values[]): Promise<Named[]> {
  const columns = labelColumns(entity)
  const isKnown = ends.every((end) => columns.every((name) => name in end))
  const found = isKnown ? ends : await readAgain(context, entity, ends, columns)
  return nameRows(
    context,
    entity,
    ends.map((end, at) => found[at] ?? end),
  )
}

async function nameTies(context: Context, action: LinkAction, ties: Tie[]): Promise<NamedTie[]> {
  const named: NamedTie[] = []
  for (const [relation, group] of groupBy(ties, (tie) => tie.relation)) {
    if (!group[0]) continue
    const [owns, fars] = [group.map(({ own }) => own), group.map(({ far }) => far)]
    const owners = await nameEnds(context, group[0].entity, owns)
    const targets = await nameEnds(context, targetOf(context.model, relation), fars)
    group.forEach((tie, at) => {
      const [owner, target] = [owners[at], targets[at]]
      if (owner && target) named.push({ ...tie, action, owner, target })
    })
  }
  return named
}

function plannedTies(plan: Plan, ledger: Ledger, action: LinkAction): Tie[] {
  const ties = plan.pairs
    .filter((pair) =>
      action === 'link' ? pair.action === 'add' && !pair.owner.deleted : pair.action === 'remove',
    )
    .map(({ owner, relation, target }) => ({
      entity: owner.entity,
      relation,
      own: owner.current ?? owner.before ?? {},
      far: target.current ?? target.before ?? {},
    }))
  for (const { entity, relation } of ties)
    ledger.count({ entity: entity.name, action, relation: relation.name }, 1)
  return ties.slice(0, ledger.reserve(ties.length))
}

/** To be called before the plan is written: the links that it removes, and those of the rows that it deletes. */
export async function endingTies(plan: Plan, ledger: Ledger): Promise<NamedTie[]> {
  const { context } = plan
  let ties = plannedTies(plan, ledger, 'unlink')
  const seen = new Set(ties.map((tie) => tieId(context, tie)))
  const deleted = plan.rows.filter((row) => row.deleted && row.before && !row.stays)
  for (const [entity, rows] of groupBy(deleted, (row) => row.entity)) {
    const stored = rows.map(({ before }) => before ?? {})
    ties = ties.concat(await readLostTies(context, ledger, entity, stored, seen))
  }
  return nameTies(context, 'unlink', ties)
}

/** To be called once the plan is written. Each end is kept under the key that its row ended up with. */
export async function enterTies(plan: Plan, ledger: Ledger, batch: number, ended: NamedTie[]): Promise<void> {
  const { context } = plan
  const made = await nameTies(context, 'link', plannedTies(plan, ledger, 'link'))
  for (const { action, entity, relation, own, far, ...ends } of [...ended, ...made]) {
    const other = targetOf(context.model, relation)
    const latest = (end: Named, of: Entity, values: Values): Named => {
      const current = action === 'unlink' && plan.find(of, values)?.current
      return current ? { ...end, key: keptKey(context, of, current) } : end
    }
    const [owner, target] = [latest(ends.owner, entity, own), latest(ends.target, other, far)]
    for (const end of [entity, other].filter(hasSecretKey))
      ledger.lose({ reason: 'secret', entity: end.name, field: end.key[0] })
    ledger.lines.push({
      change: { action, batch, owner, relation: relation.name, target },
      places: [
        { ...owner, via: [] },
        { ...target, via: [] },
        ...placesNestedIn(context, plan.find(entity, own)),
      ],
    })
  }
}
