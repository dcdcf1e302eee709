import { inverseOf, targetOf } from '@/lib/model/entities/lookup'
import type { Relation } from '@/lib/model/entities/types'
import type { Target } from '@/lib/model/wire/change'
import type { Path } from '@/lib/model/wire/refusal'
import { missingMessage } from '@/lib/records/read/keys'
import { setLink } from './links'
import type { Lookups } from './lookups'
import type { Plan, PlanRow } from './plan'

export interface Expansion {
  readonly plan: Plan
  readonly lookups: Lookups
  /** Counts rows against the limit. */
  count(rows: number): void
  ref(name: string, path: Path, found: (row: PlanRow) => void): void
  visit(row: PlanRow, change: unknown, path: Path, depth: number): void
}

/** One relation of one row, at its place in the change. */
export interface Site {
  expansion: Expansion
  row: PlanRow
  relation: Relation
  path: Path
  depth: number
}

/** Finds the row to be linked, stored or new. A child that moves is changed, so it is held. */
export function withTarget(
  { expansion, relation }: Site,
  target: Target,
  path: Path,
  found: (row: PlanRow) => void,
): void {
  const { plan, lookups } = expansion
  const entity = targetOf(plan.context.model, relation)
  if (typeof target !== 'string') {
    return expansion.ref(target.ref, path, (row) => {
      if (row.entity === entity) found(row)
      else
        plan.refuse(
          path,
          'malformed',
          `The ref "${target.ref}" names a row of ${row.entity.name}, not of ${entity.name}.`,
        )
    })
  }
  const hold = relation.kind === 'hasMany' || relation.kind === 'hasOne'
  lookups.byKey({ entity, path, hold }, target, (row) => {
    if (row) found(row)
    else plan.refuse(path, 'not_found', missingMessage(entity))
  })
}

/** Relates the site's row to `other`, on whichever side that is kept. */
export function attach({ expansion: { plan }, row, relation }: Site, other: PlanRow, path: Path): void {
  const holder = inverseOf(plan.context.model, relation)
  if (relation.kind === 'belongsTo') setLink(plan, row, relation, other, path)
  else if (relation.kind === 'manyToMany')
    plan.pairs.push({ action: 'add', owner: row, relation, target: other, path })
  else if (holder) setLink(plan, other, holder, row, path)
}

/** Takes a child out of the site's row: deletes it, or clears its foreign key. */
export function detach(
  { expansion: { plan }, row, relation }: Site,
  child: PlanRow,
  path: Path,
  removal = relation.removal,
): void {
  const holder = inverseOf(plan.context.model, relation)
  if (removal === 'delete') Object.assign(child, { deleted: true, path, parent: { row, via: holder } })
  else if (holder) setLink(plan, child, holder, null, path)
}

export function visitNested(site: Site, child: PlanRow, change: unknown, path: Path): void {
  const { expansion, row, relation, depth } = site
  if (child !== row && !isAncestor(child, row)) {
    child.parent ??= { row, via: inverseOf(expansion.plan.context.model, relation) }
    if (!child.deleted) child.path = path
  }
  expansion.visit(child, change, path, depth + 1)
}

const isAncestor = (candidate: PlanRow, row: PlanRow): boolean =>
  !!row.parent && (row.parent.row === candidate || isAncestor(candidate, row.parent.row))

export function createNested(site: Site, change: unknown, path: Path): void {
  const { plan } = site.expansion
  const child = plan.add(targetOf(plan.context.model, site.relation), path)
  attach(site, child, site.relation.kind === 'belongsTo' ? site.path : path)
  visitNested(site, child, change, path)
}
