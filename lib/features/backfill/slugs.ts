import { groupBy } from '@/lib/model/collections/grouping'
import { pick } from '@/lib/model/entities/tuples'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { numberedSlug, scopeOf, slugOf } from '@/lib/records/behaviours/slug'

const mostCandidates = 4096

/**
 * Gives out the slugs that the behaviour would, for a whole batch at once. It asks for them by value, which an index
 * answers, where the behaviour's search by prefix may read the whole table for each row.
 */
export class SlugMaker {
  /** For each text that is repeated, the first number that was not found stored. A refused batch leaves it as it is. */
  private readonly firstFree = new Map<string, number>()

  constructor(
    private readonly entity: Entity,
    readonly field: Field,
    private readonly sources: string[],
  ) {}

  /** A row whose source is empty too gets none. */
  async make(context: Context, rows: Values[]): Promise<Map<Values, string>> {
    const { entity, field, sources } = this
    const made = new Map<Values, string>()
    const names = scopeOf(entity, field)
    const due = rows.filter((row) => !row[field.name] && slugOf(entity, sources, row))
    for (const peers of groupBy(due, (row) => JSON.stringify(pick(names, row))).values())
      await this.makeWithin(context, pick(names, peers[0] ?? {}), peers, made)
    return made
  }

  private async makeWithin(
    { db }: Context,
    scope: Values,
    rows: Values[],
    made: Map<Values, string>,
  ): Promise<void> {
    const { entity, field, sources } = this
    const taken = new Set<string>()
    let queues = [...groupBy(rows, (row) => slugOf(entity, sources, row))].map(([base, waiting]) => {
      const id = JSON.stringify([scope, base])
      return { id, base, waiting, number: this.firstFree.get(id) ?? 1, served: false }
    })
    for (let spare = 0; queues.length > 0; spare = Math.min(spare * 4 + 3, mostCandidates)) {
      const offers = queues.map(({ base, waiting, number }) =>
        Array.from({ length: waiting.length + spare }, (_, at) => numberedSlug(field, base, number + at)),
      )
      const where = { ...scope, [field.name]: { in: offers.flat() } }
      for (const row of await db.findMany(entity.name, { select: [field.name], where }))
        taken.add(String(row[field.name]).toLowerCase())
      for (const [at, queue] of queues.entries()) {
        for (const slug of offers[at] ?? []) {
          const [row] = queue.waiting
          if (!row) break
          const number = queue.number++
          if (taken.has(slug)) continue
          if (!queue.served && number > 1) this.firstFree.set(queue.id, number)
          queue.served = true
          taken.add(slug)
          made.set(row, slug)
          queue.waiting.shift()
        }
      }
      queues = queues.filter(({ waiting }) => waiting.length > 0)
    }
  }
}
