import { randomBytes } from 'node:crypto'
import { checkConfig } from './config/check'
import { defaultLimits } from './config/limits'
import type { Config, Limits, User } from './config/types'
import type { Db, Session } from './db/types'
import { buildModel } from './model/build'
import type { Model } from './model/types'
import type { Schema } from './schema/types'

/** One project, loaded and connected. */
export interface Inlay {
  schema: Schema
  model: Model
  config: Config
  limits: Limits
  db: Db
  /** Seals the keys of rows that are identified by a secret. */
  keySecret: Buffer
}

/** What every read and write works with. Inside a save, `db` is its transaction. */
export interface Context {
  inlay: Inlay
  model: Model
  db: Session
  user: User
}

/** Whoever uses Inlay as a local tool. */
export const localUser: User = { id: 'local', email: 'local', name: 'Local user', role: 'admin' }

export function createInlay(options: {
  schema: Schema
  db: Db
  config?: unknown
  readOnly?: boolean
}): Inlay {
  const { schema, db, readOnly = false } = options
  const config: unknown = options.config ?? {}
  checkConfig(schema, config)
  return {
    schema,
    model: buildModel(schema, config, readOnly),
    config,
    limits: { ...defaultLimits, ...config.limits },
    db,
    keySecret: randomBytes(32),
  }
}

export function contextOf(inlay: Inlay, user: User = localUser): Context {
  return { inlay, model: inlay.model, db: inlay.db, user }
}
