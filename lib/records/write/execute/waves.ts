import { append } from '@/lib/model/collections/grouping'
import { getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { asHeldBy, pick } from '@/lib/model/entities/tuples'
import type { Relation } from '@/lib/model/entities/types'
import { refusal } from '@/lib/model/wire/refusal'
import { merged, type Values } from '@/lib/model/wire/values'
import type { UniqueMoves } from '../checks/uniques'
import { expected, expectedTuple, isStandIn } from '../plan/expected'
import { namesOf, pathTo, visibleOf } from '../plan/places'
import { actionOf, type Plan, type PlanRow } from '../plan/plan'
import { dependenciesOf, type Dependency } from './dependencies'
import { prepareLift, type PutBack } from './lifting'
import { Schedule } from './schedule'
import { SpareValues } from './spare-values'
import { Writer, type Write } from './writer'

const nullableOf = (row: PlanRow, holder: Relation): string[] =>
  holder.fields.filter((name) => getField(row.entity, name).nullable)
const nulls = (names: string[]): Values => pick(names, {})

/** Writes a plan's rows in the order that they depend on each other, and breaks any cycle among them. */
export class Execution {
  private readonly spares: SpareValues
  /** Links that are left empty at first, and set once every row exists. */
  private readonly deferred = new Map<PlanRow, Relation[]>()
  /** What rows held before they were moved aside. */
  private readonly displaced = new Map<PlanRow, Values>()

  /** Stored rows that were taken out of their table, to be put back with their new values. */
  private readonly lifted = new Map<PlanRow, PutBack>()

  constructor(
    private readonly plan: Plan,
    private readonly moves: UniqueMoves[],
    private readonly writer: Writer,
  ) {
    this.spares = new SpareValues(plan, moves)
  }

  async run(): Promise<void> {
    const { plan, writer } = this
    const schedule = new Schedule(plan.rows.filter(actionOf), dependenciesOf(plan, this.moves))
    for (const row of plan.rows) row.current = row.before
    while (!schedule.finished) {
      const wave = schedule.nextWave()
      if (wave.length === 0) schedule.release(await this.breakCycle(schedule.findCycle()))
      await writer.delete(wave.filter((row) => row.deleted))
      const writes = wave.filter((row) => !row.deleted).map((row) => this.writeOf(row))
      await writer.update(writes.filter(({ row }) => row.before && !this.lifted.has(row)))
      for (const write of writes) await writer.putBack(write, this.lifted.get(write.row))
      await writer.insert(writes.filter(({ row }) => !row.before))
    }
    const links = [...this.deferred].map(([row, holders]) => ({ row, values: this.linkValues(row, holders) }))
    await writer.update(links, 'links')
    await writer.refresh()
  }

  private linkValues(row: PlanRow, holders: Relation[]): Values {
    const values: Values = {}
    for (const holder of holders) {
      const target = row.links.get(holder)?.target
      holder.fields.forEach((name, at) => {
        const referenced = holder.targetFields[at] ?? ''
        const value = target?.current
          ? (target.current[referenced] ?? null)
          : target && expected(target, referenced)
        if (row.image && row.restored?.includes(name)) values[name] = row.set[name] ?? null
        else if (value !== undefined && value !== null && !isStandIn(value))
          values[name] = asHeldBy(getField(row.entity, name), value)
      })
    }
    return values
  }

  private writeOf(row: PlanRow): Write {
    const deferred = this.deferred.get(row) ?? []
    const values = merged(
      this.displaced.get(row),
      row.set,
      this.linkValues(row, [...row.links.keys()]),
      nulls(deferred.flatMap((holder) => nullableOf(row, holder))),
      this.linkValues(
        row,
        [...row.links.keys()].filter((holder) => !deferred.includes(holder)),
      ),
    )
    return { row, values }
  }

  private async displace(row: PlanRow, values: Values): Promise<void> {
    this.displaced.set(row, { ...pick(Object.keys(values), row.current ?? {}), ...this.displaced.get(row) })
    await this.writer.update([{ row, values }], 'interim')
  }

  /** Makes one dependency untrue, if that can be done. */
  private async loosen(dependency: Dependency): Promise<boolean> {
    const { row, on } = dependency
    if (this.lifted.has(on) && dependency.reason !== 'link') return true
    if (dependency.reason === 'unique') {
      const spare = await this.spares.find(on, dependency.fields)
      if (spare) await this.displace(on, spare)
      return !!spare
    }
    const { holder } = dependency
    if (dependency.reason === 'reference') {
      const columns = nullableOf(on, holder)
      if (columns.length > 0) await this.displace(on, nulls(columns))
      return columns.length > 0
    }
    // Images find their own order, and may go in together.
    if (row.image && !row.before && on.image && !on.before) return true
    if (nullableOf(row, holder).length > 0) append(this.deferred, row, holder)
    // A row can point at itself in one statement, if its key is known.
    return (
      nullableOf(row, holder).length > 0 ||
      (row === on && !expectedTuple(row, holder.targetFields).some(isStandIn))
    )
  }

  private async breakCycle(cycle: Dependency[]): Promise<Dependency> {
    const cheapestFirst = cycle.toSorted(
      (a, b) => Number(a.reason === 'unique') - Number(b.reason === 'unique'),
    )
    for (const dependency of cheapestFirst) if (await this.loosen(dependency)) return dependency
    for (const dependency of cycle.filter(({ reason }) => reason === 'unique')) {
      const putBack = await prepareLift(this.plan, dependency.on)
      if (!putBack) continue
      await this.writer.delete([dependency.on])
      this.lifted.set(dependency.on, putBack)
      return dependency
    }
    // Rows that are all to be deleted may yet go together, if the database cascades.
    const [stuck] = cycle.toSorted((a, b) => Number(b.reason === 'unique') - Number(a.reason === 'unique'))
    if (stuck && cycle.every(({ row }) => row.deleted)) return stuck
    throw this.deadEnd(stuck)
  }

  private deadEnd(stuck: Dependency | undefined): Error {
    if (!stuck) return new Error('No row is ready to be written, yet none waits for another')
    const { row } = stuck
    if (stuck.reason !== 'unique') {
      const message = `These rows each need the other to be stored first, as the ${lowerFirst(stuck.holder.label)} cannot be left empty meanwhile.`
      return refusal(422, 'cycle', message, pathTo(row, stuck.holder.name))
    }
    const visible = visibleOf(row, stuck.fields)
    const message = `These rows cannot swap their ${namesOf(row, visible)}: there is no free value for one of them to hold meanwhile.`
    return refusal(422, 'unique', message, pathTo(row, visible.at(-1)))
  }
}
