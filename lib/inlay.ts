import path from 'node:path'
import { contextWith, type Context } from './access/context'
import { rightsOf } from './access/rights'
import type { SignInMethods } from './access/sign-in/types'
import { gatherListeners } from './behaviours'
import { checkConfig } from './config/check'
import { applyFragments } from './config/fragments'
import type { ListenerTable } from './config/listeners'
import { defaultLimits } from './config/limits'
import { applyStoredZones } from './config/stored-zones'
import type { Config, Limits, User } from './config/types'
import type { Db } from './db/types'
import { Recorder } from './history/record/recorder'
import { withDrift } from './drift/rights'
import { DriftWatch } from './drift/watch'
import { FileFolder } from './files/folder'
import { buildModel } from './model/build'
import type { Model } from './model/types'
import type { Schema } from './schema/types'
import type { Store } from './store/types'
import type { Observe } from './write/observer'

/** One project, loaded and connected. */
export interface Inlay {
  schema: Schema
  model: Model
  config: Config
  limits: Limits
  listeners: ListenerTable
  db: Db
  store: Store
  drift: DriftWatch
  /** Where the project keeps Prisma's migrations. */
  migrationsFolder?: string
  files: FileFolder
  observe?: Observe
  /** Given by the server, so that the web app's bundle holds no sign-in library. */
  signIn?: SignInMethods
  /** Seals the keys of rows that are identified by a secret. */
  keySecret: Buffer
}

export type { Context }

/** Whoever uses Inlay as a local tool. */
export const localUser: User = { id: 'local', email: 'local', name: 'Local user', role: 'admin' }

export function createInlay(options: {
  schema: Schema
  db: Db
  store: Store
  config?: unknown
  readOnly?: boolean
  migrationsFolder?: string
}): Inlay {
  const { schema, db, store, readOnly = false } = options
  const config = applyFragments(options.config ?? {})
  // Before the check, since a field's zone decides which defaults it can hold.
  applyStoredZones(schema, config)
  checkConfig(schema, config)
  const model = buildModel(schema, config, readOnly)
  return {
    schema,
    model,
    listeners: gatherListeners(model, config),
    config,
    limits: { ...defaultLimits, ...config.limits },
    db,
    store,
    observe: (context, info) => new Recorder(context, info),
    drift: new DriftWatch(db, schema),
    migrationsFolder: options.migrationsFolder,
    files: new FileFolder(
      path.resolve(/* turbopackIgnore: true */ config.files?.folder ?? '.inlay/files'),
      store.scope,
    ),
    keySecret: store.secrets.keys,
  }
}

export function contextOf(inlay: Inlay, user: User = localUser): Context {
  const rights = withDrift(rightsOf(inlay.model, inlay.config, user), inlay.model, inlay.drift.gaps)
  return contextWith(inlay, user, rights, inlay.db)
}
