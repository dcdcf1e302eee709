import type { z } from 'zod'
import { findRelation, holderOf, targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { looseIdentity, tupleOf } from '@/lib/model/entities/tuples'
import type { Target } from '@/lib/model/wire/change'
import type { Path } from '@/lib/model/wire/refusal'
import { attach, createNested, detach, visitNested, withTarget, type Site } from './expansion'
import { pointedAt } from './expected'
import type { Ordering, Plan, PlanRow } from './plan'
import type { toManyShape } from './shapes'

export function refuseStranger(plan: Plan, owner: PlanRow, stranger: PlanRow, path: Path): void {
  const [row, record] = [stranger, owner].map(({ entity }) => lowerFirst(entity.title))
  plan.refuse(path, 'not_related', `This ${row} does not belong to this ${record}. It may have been moved.`)
}

/** Finds a stored row that the change takes to be in this relation, and refuses it if it is not. */
function withMember(
  site: Site,
  key: string,
  path: Path,
  joining: Set<Target>,
  found: (row: PlanRow) => void,
): void {
  const { expansion, row, relation } = site
  const { plan } = expansion
  const { model } = plan.context
  const entity = targetOf(model, relation)
  expansion.lookups.byKey({ entity, path, hold: true }, key, (member) => {
    if (!member)
      return plan.refuse(
        path,
        'deleted',
        `This ${lowerFirst(entity.title)} no longer exists. Someone may have deleted it.`,
      )
    if (joining.has(key)) return found(member)
    if (relation.kind === 'manyToMany') {
      plan.pairs.push({ action: 'keep', owner: row, relation, target: member, path })
      return found(member)
    }
    const holder = holderOf(model, relation)
    if (pointedAt(member, holder, row)) return found(member)
    if (!pointedAt(member, holder, row, looseIdentity)) return refuseStranger(plan, row, member, path)
    // The foreign key differs from this row's key in letter case. Only the database knows if that matters.
    const lookup = { entity: row.entity, path, hold: false }
    expansion.lookups.by(lookup, holder.targetFields, tupleOf(holder.fields, member.before ?? {}), (owner) =>
      owner === row ? found(member) : refuseStranger(plan, row, member, path),
    )
  })
}

function expandOrder(site: Site, order: Target[], joining: Set<Target>): void {
  const { expansion, row, relation } = site
  if (!findRelation(expansion.plan.seen(row.entity), relation.name)?.position) {
    return expansion.plan.refuse(
      [...site.path, 'order'],
      'unordered',
      `${relation.label} has no position field to keep an order in.`,
    )
  }
  const ordering: Ordering = { owner: row, relation, rows: [] }
  expansion.plan.orderings.push(ordering)
  order.forEach((target, at) => {
    const path = [...site.path, 'order', at]
    const place = (member: PlanRow): void => void (ordering.rows[at] = { row: member, path })
    if (typeof target === 'string') withMember(site, target, path, joining, place)
    else withTarget(site, target, path, place)
  })
}

export function expandToMany(site: Site, edit: z.output<typeof toManyShape>): void {
  const { expansion, row, relation, path } = site
  const { create = [], update = [], link = [], remove = [], order = [] } = edit
  expansion.count(Math.max(create.length + update.length + link.length + remove.length, order.length))
  const joining = new Set<Target>(link)
  const leaving = new Set<Target>(remove.map(({ key }) => key))

  remove.forEach(({ key, ...seen }, at) => {
    const place = [...path, 'remove', at]
    if (joining.has(key))
      return expansion.plan.refuse(place, 'contradiction', 'This change both links and removes this row.')
    withMember(site, key, place, joining, (member) => {
      if (Object.keys(seen).length > 0)
        expansion.plan.seenRows.push({ row: member, seen, path: place, isRemoval: true })
      if (relation.kind !== 'manyToMany') detach(site, member, place)
      else expansion.plan.pairs.push({ action: 'remove', owner: row, relation, target: member, path: place })
    })
  })
  link.forEach((target, at) => {
    const place = [...path, 'link', at]
    withTarget(site, target, place, (other) => attach(site, other, place))
  })
  update.forEach(({ key, ...change }, at) => {
    // Edits to a row that is then deleted, and whatever was added under it, are simply dropped.
    if (leaving.has(key) && relation.removal === 'delete') return
    const place = [...path, 'update', at]
    withMember(site, key, place, joining, (member) => visitNested(site, member, change, place))
  })
  create.forEach((change, at) => createNested(site, change, [...path, 'create', at]))
  if (order.length > 0) expandOrder(site, order, joining)
}
