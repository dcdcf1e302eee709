import type { Limits } from '@/lib/model/config/types'
import { findRelation, getRelation, isToMany } from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import { refusal, type Path } from '@/lib/model/wire/refusal'
import { expandToMany } from './expand-many'
import { expandToOne } from './expand-one'
import type { Expansion } from './expansion'
import { Lookups } from './lookups'
import { refuseLocked } from './places'
import type { Plan, PlanRow } from './plan'
import { changeShape, parseShape, toManyShape, toOneShape } from './shapes'
import { takeBase, takeValues } from './values'

/** Walks a change tree into a plan. Stored rows are read a level at a time, not one by one. */
export class Expander implements Expansion {
  readonly lookups: Lookups
  private readonly waiting: (() => void)[] = []
  private counted = 0

  constructor(
    readonly plan: Plan,
    private readonly limits: Pick<Limits, 'changeRows' | 'changeDepth'>,
  ) {
    this.lookups = new Lookups(plan)
  }

  count(rows: number): void {
    this.counted += rows
    if (this.counted <= this.limits.changeRows) return
    throw refusal(413, 'limit', `A change holds at most ${this.limits.changeRows} rows (limits.changeRows).`)
  }

  ref(name: string, path: Path, found: (row: PlanRow) => void): void {
    this.waiting.push(() => {
      const row = this.plan.refs.get(name)
      if (row) found(row)
      else this.plan.refuse(path, 'unknown', `No row in this change has the ref "${name}".`)
    })
  }

  visit(row: PlanRow, given: unknown, path: Path, depth: number): void {
    const { plan, limits } = this
    if (depth > limits.changeDepth) {
      throw refusal(413, 'limit', `A change nests at most ${limits.changeDepth} levels (limits.changeDepth).`)
    }
    const change = parseShape(plan, changeShape, given, path)
    if (!change) return
    if (change.ref !== undefined) {
      if (plan.refs.has(change.ref))
        plan.refuse([...path, 'ref'], 'malformed', `Two rows have the ref "${change.ref}".`)
      else plan.refs.set(change.ref, row)
    }
    takeBase(plan, row, change.base ?? {}, path)
    takeValues(plan, row, change.values ?? {}, path)
    for (const [name, edit] of Object.entries(change.relations ?? {})) {
      if (edit !== undefined) this.visitRelation(row, name, edit, [...path, 'relations', name], depth)
    }
  }

  private visitRelation(row: PlanRow, name: string, given: unknown, path: Path, depth: number): void {
    const { plan } = this
    const seen = plan.seen(row.entity)
    const relation = findRelation(seen, name) && getRelation(row.entity, name)
    if (!relation) {
      const names = seen.relations.map((other) => other.name)
      return plan.refuse(
        path,
        'unknown',
        `${row.entity.name} has no relation "${name}".${suggest(name, names)}`,
      )
    }
    // A read-only picker is refused only if its link turns out to differ.
    if (relation.kind !== 'belongsTo' && plan.isLocked(row.entity, relation))
      return refuseLocked(plan, relation, path)
    const site = { expansion: this, row, relation, path, depth }
    if (isToMany(relation)) {
      const edit = parseShape(plan, toManyShape, given, path)
      if (edit) expandToMany(site, edit)
    } else {
      const edit = parseShape(plan, toOneShape, given, path)
      if (edit) expandToOne(site, edit)
    }
  }

  /** Refs are resolved last, as one may name a row that comes later in the change, or deeper. */
  async finish(): Promise<void> {
    await this.lookups.settle()
    for (const resolve of this.waiting.splice(0)) resolve()
  }
}
