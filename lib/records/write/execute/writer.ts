import { groupBy } from '@/lib/model/collections/grouping'
import { getField } from '@/lib/model/entities/lookup'
import { referrersOf } from '@/lib/model/entities/parts'
import { asHeldBy, identity, indexBy, matching, tupleOf, valuesOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import { refusal } from '@/lib/model/wire/refusal'
import { merged, type Values } from '@/lib/model/wire/values'
import { findMatching, pointsAnywhere, union } from '@/lib/records/read/find'
import { DbError } from '@/lib/storage/sql/error'
import { sharedKey } from '../plan/places'
import { actionOf, type Plan, type PlanRow } from '../plan/plan'
import { deleteRows } from './delete-rows'
import type { PutBack } from './lifting'
import type { Restoration, WriteStage } from './restoration'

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
    private readonly restoration?: Restoration,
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
    const { context, isRestore } = this.plan
    return this.inBatches(
      writes,
      ({ row }) => String(!row.image),
      async (entity, batch) => {
        const generated = entity.fields.filter((field) => field.generated).map(({ name }) => name)
        const rows = batch.map(({ values }) => values)
        const create = isRestore ? 'restoreMany' : 'createMany'
        const stored = batch[0]?.row.image
          ? await this.restoration?.insert(batch).then(() => [])
          : await context.session[create](entity.name, rows, union(entity.key, generated))
        const blank = Object.fromEntries(entity.fields.map(({ name, list }) => [name, list ? [] : null]))
        batch.forEach(({ row, values }, at) => (row.current = merged(blank, values, stored?.[at])))
      },
    )
  }

  /** Does nothing for a row that was not lifted. */
  async putBack(write: Write, putBack: PutBack | undefined): Promise<void> {
    if (!putBack) return
    await this.inBatches(
      [write],
      () => '',
      () => putBack(write.values),
    )
    write.row.current = merged(write.row.current, write.values)
  }

  update(writes: Write[], stage: WriteStage = 'final'): Promise<void> {
    const given = writes.filter(({ row, values }) => row.image ?? Object.keys(values).length > 0)
    return this.inBatches(
      given,
      ({ row, values }) => JSON.stringify([values, row.image]),
      async (entity, batch) => {
        const values = batch[0]?.values ?? {}
        const path = batch[0]?.row.path
        const count = await this.updateAll(entity, batch, values, stage)
        if (count > batch.length) throw refusal(409, 'ambiguous', sharedKey(entity), path)
        // The rows are locked, so only a trigger or a row security policy can have kept one back.
        if (count < batch.length)
          throw refusal(409, 'conflict', 'The database did not apply the change to this row.', path)
        for (const { row } of batch) await this.moveTo(row, values)
      },
    )
  }

  private async updateAll(
    entity: Entity,
    batch: Write[],
    values: Values,
    stage: WriteStage,
  ): Promise<number> {
    const { session, inlay } = this.plan.context
    const rows = batch.map(({ row }) => row)
    // With no foreign keys, only Prisma's client passes a changed key on.
    const isEmulated =
      inlay.schema.relationMode === 'prisma' &&
      referrersOf(inlay.model, entity).some(({ holder }) =>
        holder.targetFields.some((name) => name in values),
      )
    if (this.restoration && rows[0]?.image && !isEmulated) return this.restoration.update(rows, values, stage)
    let count = 0
    for (const where of this.filters(entity, batch))
      count += await session.updateMany(entity.name, where, values)
    return count
  }

  delete(rows: PlanRow[]): Promise<void> {
    return this.inBatches(
      rows.map((row) => ({ row })),
      () => '',
      (entity, batch) =>
        deleteRows(
          this.plan,
          entity,
          batch.map(({ row }) => row),
          this.filters(entity, batch),
        ),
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
