import { groupBy } from '@/lib/model/collections/grouping'
import { namesInFilter } from '@/lib/model/entities/filter-names'
import { belongsTos, getEntity } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import type { Operation } from '@/lib/records/access/permissions'
import type { SchemaGaps } from '@/lib/records/access/plugins'
import { granted, rowsGranted, type Rights } from '@/lib/records/access/rights'
import type { Gap } from './survey'
import type { DriftWatch } from './watch'
import { describeGaps } from './wording'

const advice = 'A migration may be pending.'
const noWrites = { create: false, update: false, delete: false }

class Hindrance {
  readonly rights: Rights & Required<Pick<Rights, 'drift'>>

  constructor(
    private readonly model: Model,
    given: Rights,
  ) {
    const [grants, unreadable] = [new Map(given.grants), new Set(given.unreadable)]
    this.rights = { ...given, grants, unreadable, drift: new Map(), limited: true }
  }

  private forbid(entity: Entity, operations: Partial<Record<Operation, boolean>>): void {
    const may = (operation: Operation): ReturnType<typeof granted> =>
      operations[operation] ?? granted(this.rights, entity, operation)
    const grants = { read: may('read'), create: may('create'), update: may('update'), delete: may('delete') }
    this.rights.grants.set(entity.name, grants)
  }

  hide(entity: Entity, names: string[]): void {
    for (const name of names) this.rights.unreadable.add(`${entity.name}.${name}`)
  }

  /** Closes an entity's own screens. Other entities still read from it whatever is there. */
  close(entity: Entity, reason: string): void {
    this.rights.drift.set(entity.name, { reason, closed: true })
    this.forbid(entity, noWrites)
  }

  /** Cuts every relation to an entity of which nothing can be read. */
  isolate(entity: Entity, reason: string): void {
    this.close(entity, reason)
    this.hide(
      entity,
      entity.relations.map(({ name }) => name),
    )
    for (const other of this.model.entities) {
      const holders = belongsTos(other).filter(({ target }) => target === entity.name)
      this.hide(
        other,
        holders.map(({ name }) => name),
      )
      if (this.rights.drift.has(other.name) || !holders.some(({ required }) => required)) continue
      this.rights.drift.set(other.name, { reason, closed: false })
      this.forbid(other, { create: false })
    }
  }
}

/**
 * Takes what the database lacks out of a user's sight, just as a rule would, so that reads do without it. The write
 * path still plans on the whole model: a check that needs what is missing fails the save, and is never skipped.
 */
function withDrift(rights: Rights, model: Model, gaps: Gap[]): Rights {
  if (gaps.length === 0) return rights
  const hindrance = new Hindrance(model, rights)
  const causes = new Map<string, string>()
  for (const group of groupBy(gaps, ({ entity, relation }) => `${entity}.${relation}`).values()) {
    const entity = getEntity(model, group[0]?.entity ?? '')
    const reason = `${describeGaps(group)} ${advice}`
    const names = group.flatMap(({ field, relation }) => field ?? relation ?? [])
    const typed = entity.relations.filter(({ constants = {} }) => names.some((name) => name in constants))
    hindrance.hide(entity, [...names, ...typed.map(({ name }) => name)])
    if (names.length === 0) causes.set(entity.name, reason)
    for (const name of names) causes.set(`${entity.name}.${name}`, reason)
    if (group[0]?.relation) continue
    if (names.length === 0 || names.some((name) => entity.key.includes(name)))
      hindrance.isolate(entity, reason)
    else hindrance.close(entity, reason)
  }
  // Where the rule on who may read a row cannot be applied, no row may be read.
  for (const entity of model.entities) {
    const needed = namesInFilter(model, entity, rowsGranted(rights, entity, 'read'))
    const reason = needed.map((name) => causes.get(name)).find(Boolean)
    if (reason) hindrance.isolate(entity, reason)
  }
  return hindrance.rights
}

export const gapsPlugin = (watch: DriftWatch, model: Model): SchemaGaps => ({
  narrow: (rights) => withDrift(rights, model, watch.gaps),
  missingFields: ({ name }) => watch.gaps.flatMap(({ entity, field }) => (entity === name && field) || []),
})
