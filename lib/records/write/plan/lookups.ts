import { append } from '@/lib/model/collections/grouping'
import { lowerFirst } from '@/lib/model/entities/names'
import { indexBy, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Query } from '@/lib/model/schema/query'
import { Refusal, type Path } from '@/lib/model/wire/refusal'
import { rowsGranted, rowsLinkable } from '@/lib/records/access/rights'
import { afterLoad } from '@/lib/records/read/derived'
import { allColumns, findMatching, plainColumns, union } from '@/lib/records/read/find'
import { parseKey } from '@/lib/records/read/keys'
import { labelColumns } from '@/lib/records/read/labels'
import type { Plan, PlanRow } from './plan'

export interface Lookup {
  entity: Entity
  path: Path
  /** Whether the row may be changed, and so has to be read whole and locked. */
  hold: boolean
  /** The change names it, so a row that the user may not see is not found. */
  named?: boolean
}

interface Request {
  lookup: Lookup
  fields: string[]
  tuple: Tuple
  found: (row: PlanRow | undefined) => void
}

/** Gathers the stored rows that a stage needs, and reads them with one query for each entity. */
export class Lookups {
  private requests: Request[] = []

  constructor(private readonly plan: Plan) {}

  by(lookup: Lookup, fields: string[], tuple: Tuple, found: Request['found']): void {
    this.requests.push({ lookup, fields, tuple, found })
  }

  byKey(lookup: Lookup, key: string, found: Request['found']): void {
    const { entity, path, hold } = lookup
    this.by(
      { entity, path, hold, named: true },
      entity.key,
      tupleOf(entity.key, parseKey(this.plan.context, entity, key) ?? {}),
      found,
    )
  }

  /** Answers every request in the order made, and then any that the answers led to. */
  async settle(): Promise<void> {
    while (this.requests.length > 0) {
      const { requests } = this
      this.requests = []
      const batches = new Map<string, Request[]>()
      for (const request of requests) {
        const { hold, named, entity } = request.lookup
        append(batches, `${hold},${!!named},${entity.name},${request.fields}`, request)
      }
      const answers = new Map<Request, PlanRow | undefined>()
      for (const batch of batches.values()) await this.read(batch, answers)
      for (const request of requests) request.found(answers.get(request))
    }
  }

  private async read(batch: Request[], answers: Map<Request, PlanRow | undefined>): Promise<void> {
    const { plan } = this
    const [first] = batch
    if (!first || first.fields.length === 0) return
    const { fields } = first
    const { entity, hold, named } = first.lookup
    const tuples = batch.map(({ tuple }) => tuple)
    // A row that is only pointed at is not written, so a column that its table lacks need not stop the save.
    const lacking = plan.context.inlay.plugins.gaps.missingFields(entity)
    const glance = union(plainColumns(entity), labelColumns(entity)).filter((name) => !lacking.includes(name))
    const { rights } = plan.viewer
    const reach = hold ? rowsGranted(rights, entity, 'read') : rowsLinkable(rights, entity)
    const query: Query = {
      select: hold ? allColumns(entity) : glance,
      where: named && plan.isByUser ? reach : undefined,
      lock: hold,
    }
    const found = await findMatching(plan.context, entity, fields, tuples, query)
    const shown = hold ? await afterLoad(plan.context, entity, found) : found
    const shownAs = new Map(shown === found ? [] : found.map((values, at) => [values, shown[at]]))
    const rowsOf = indexBy(found, (values) => tupleOf(fields, values), tuples)
    for (const request of batch) {
      const [values] = rowsOf(request.tuple)
      const row = values && plan.stored(entity, values, request.lookup.path, hold)
      if (row) row.shown ??= shownAs.get(values)
      answers.set(request, row)
    }
    const absent = batch.filter((request) => !answers.get(request))
    if (hold && plan.context.inlay.db.provider === 'postgresql') await this.refuseProtected(absent, query)
  }

  /** Under row-level security, a read that locks leaves out the rows that may be seen but not changed. */
  private async refuseProtected(absent: Request[], { where }: Query): Promise<void> {
    const [first] = absent
    if (!first) return
    const {
      fields,
      lookup: { entity },
    } = first
    const present = async (requests: Request[], lock: boolean): Promise<Request[]> => {
      const tuples = requests.map(({ tuple }) => tuple)
      const found = await findMatching(this.plan.context, entity, fields, tuples, { select: [], where, lock })
      const rowsOf = indexBy(found, (values) => tupleOf(fields, values), tuples)
      return requests.filter(({ tuple }) => rowsOf(tuple).length > 0)
    }
    const visible = await present(absent, false)
    // One that can be locked by now was only added in between.
    const lockable = new Set(await present(visible, true))
    const message = `The database's row-level security does not let Inlay's account change this ${lowerFirst(entity.title)}.`
    const problems = visible
      .filter((request) => !lockable.has(request))
      .map(({ lookup: { path } }) => ({ path, code: 'forbidden', message }))
    if (problems.length > 0) throw new Refusal(403, problems)
  }
}
