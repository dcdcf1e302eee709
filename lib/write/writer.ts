import { DbError } from '@/lib/db/error'
import type { Where } from '@/lib/db/types'
import { groupBy } from '@/lib/model/grouping'
import { getField } from '@/lib/model/lookup'
import { referrersOf } from '@/lib/model/parts'
import type { Entity } from '@/lib/model/types'
import { all, findMatching, pointsAnywhere, union } from '@/lib/read/find'
import { asHeldBy, identity, indexBy, matching, tupleOf, valuesOf } from '@/lib/read/tuples'
import { refusal } from '@/lib/wire/refusal'
import { merged, type Values } from '@/lib/wire/values'
import { actionOf, type Plan, type PlanRow } from './plan'

/** The database refused a statement that wrote these rows. */
export class WriteFailure extends Error {
  constructor(
    readonly rows: PlanRow[],
    override readonly cause: DbError,
  ) {
    super(cause.message)
  }
}

export interface Write {
  row: PlanRow
  values: Values
}

/** Issues a plan's statements, in batches, and keeps each row's `current` true to the database. */
export class Writer {
  constructor(
    private readonly plan: Plan,
    /** One row to a statement, to learn which row the database refuses. */
    private readonly singly: boolean,
  ) {}

  private async inBatches<T extends { row: PlanRow }>(
    items: T[],
    key: (item: T) => string,
    run: (entity: Entity, batch: T[]) => Promise<void>,
  ): Promise<void> {
    const batches = groupBy(items, (item) => (this.singly ? item : item.row.entity.name + key(item)))
    for (const batch of batches.values()) {
      try {
        if (batch[0]) await run(batch[0].row.entity, batch)
      } catch (error) {
        throw error instanceof DbError
          ? new WriteFailure(
              batch.map(({ row }) => row),
              error,
            )
          : error
      }
    }
  }

  private filters(entity: Entity, batch: { row: PlanRow }[]): Where[] {
    return matching(
      entity,
      entity.key,
      batch.map(({ row }) => tupleOf(entity.key, row.current ?? {})),
    )
  }

  insert(writes: Write[]): Promise<void> {
    return this.inBatches(
      writes,
      () => '',
      async (entity, batch) => {
        const generated = entity.fields.filter((field) => field.generated).map(({ name }) => name)
        const stored = await this.plan.context.session[
          this.plan.options.trust === 'restore' ? 'restoreMany' : 'createMany'
        ](
          entity.name,
          batch.map(({ values }) => values),
          union(entity.key, generated),
        )
        const blank = Object.fromEntries(entity.fields.map(({ name, list }) => [name, list ? [] : null]))
        batch.forEach(({ row, values }, at) => (row.current = merged(blank, values, stored[at])))
      },
    )
  }

  update(writes: Write[]): Promise<void> {
    const given = writes.filter(({ values }) => Object.keys(values).length > 0)
    return this.inBatches(
      given,
      ({ values }) => JSON.stringify(values),
      async (entity, batch) => {
        const values = batch[0]?.values ?? {}
        let count = 0
        for (const where of this.filters(entity, batch))
          count += await this.plan.context.session.updateMany(entity.name, where, values)
        // The rows are locked, so only a trigger or a row security policy can have kept one back.
        if (count < batch.length)
          throw refusal(
            409,
            'conflict',
            'The database did not apply the change to this row.',
            batch[0]?.row.path,
          )
        for (const { row } of batch) await this.moveTo(row, values)
      },
    )
  }

  delete(rows: PlanRow[]): Promise<void> {
    return this.inBatches(
      rows.map((row) => ({ row })),
      () => '',
      async (entity, batch) => {
        const { session: db } = this.plan.context
        for (const where of this.filters(entity, batch)) {
          const count = await db.deleteMany(entity.name, where)
          if (count < batch.length && (await db.count(entity.name, where, 1)) > 0) {
            throw refusal(
              409,
              'blocked',
              'The database kept this row, though it was asked to delete it.',
              batch[0]?.row.path,
            )
          }
        }
      },
    )
  }

  /** Reads back what Prisma has set on updated rows by itself. */
  async refresh(): Promise<void> {
    const { plan } = this
    for (const [entity, rows] of groupBy(
      plan.rows.filter((row) => actionOf(row) === 'update'),
      (row) => row.entity,
    )) {
      const select = entity.fields
        .filter(({ generated }) => generated === 'updatedAt')
        .map(({ name }) => name)
      const keys = select.length > 0 ? rows.map((row) => tupleOf(entity.key, row.current ?? {})) : []
      const found = indexBy(
        await findMatching(plan.context, entity, entity.key, keys, { select }),
        (values) => tupleOf(entity.key, values),
        keys,
      )
      keys.forEach((key, at) =>
        Object.assign(rows[at] ?? {}, { current: { ...rows[at]?.current, ...found(key)[0] } }),
      )
    }
  }

  /** A changed key cascades to the rows that refer to it, and may be part of their own keys in turn. */
  private async moveTo(row: PlanRow, values: Values): Promise<void> {
    const { model, session: db } = this.plan.context
    const old = row.current ?? {}
    const now = (row.current = { ...old, ...values })
    for (const { entity, holder } of referrersOf(model, row.entity)) {
      if (!holder.targetFields.some((name) => name in values && now[name] !== old[name])) continue
      const was = tupleOf(holder.targetFields, old)
      const tuple = holder.fields.map((name, at) =>
        asHeldBy(getField(entity, name), now[holder.targetFields[at] ?? ''] ?? null),
      )
      const followed = valuesOf(holder.fields, tuple)
      for (const where of holder.constants ? matching(entity, holder.fields, [was]) : []) {
        await db.updateMany(entity.name, all(where, holder.constants), followed)
      }
      for (const other of this.plan.rows) {
        if (other.entity !== entity || !other.current || !pointsAnywhere(holder, other.current)) continue
        if (identity(tupleOf(holder.fields, other.current)) === identity(was))
          await this.moveTo(other, followed)
      }
    }
  }
}
