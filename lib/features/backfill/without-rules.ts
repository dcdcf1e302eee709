import { buildModel } from '@/lib/model/inference/build'
import type { Schema } from '@/lib/model/schema/types'
import type { Inlay } from '@/lib/records/access/inlay'
import type { Db, Session } from '@/lib/storage/database/types'
import { tableNamed } from '@/lib/storage/sql/scope'

function withStoppedClocks(db: Db, schema: Schema): Db {
  const clocksOf = (table: string): string[] =>
    tableNamed(schema, table)
      .columns.filter(({ generated }) => generated === 'updatedAt' || generated === 'now')
      .map(({ name }) => name)
  const stopped = (session: Session): Session => ({
    ...session,
    updateMany: (table, where, values) => session.updateMany(table, where, values, clocksOf(table)),
  })
  return { ...db, transaction: (work) => db.transaction((session) => work(stopped(session))) }
}

/**
 * The project without whatever a save would change or demand by itself: listeners, behaviours, versions, `@updatedAt`,
 * permissions, and rules across a record, which old rows may break. The write path and its history are the same.
 */
export function withoutRules(inlay: Inlay): Inlay {
  const entities = Object.entries(inlay.config.entities ?? {}).map(([name, entity]) => [
    name,
    {
      ...entity,
      on: undefined,
      version: undefined,
      validate: undefined,
      access: undefined,
      softDelete: false,
    },
  ])
  const config = { ...inlay.config, on: undefined, entities: Object.fromEntries(entities) }
  return {
    ...inlay,
    config,
    model: buildModel(inlay.schema, config, inlay.model.readOnly),
    listeners: new Map(),
    db: withStoppedClocks(inlay.db, inlay.schema),
  }
}
