import path from 'node:path'
import type { SignInMethods } from '@/lib/features/accounts/sign-in/types'
import { withDrift } from '@/lib/features/drift/rights'
import { DriftWatch } from '@/lib/features/drift/watch'
import { Recorder } from '@/lib/features/history/record/recorder'
import { checkConfig } from '@/lib/model/checks/check'
import { applyFragments } from '@/lib/model/config/fragments'
import { defaultLimits } from '@/lib/model/config/limits'
import type { ListenerTable } from '@/lib/model/config/listeners'
import { applyStoredZones } from '@/lib/model/config/stored-zones'
import type { Config, Limits, User } from '@/lib/model/config/types'
import type { Model } from '@/lib/model/entities/types'
import { buildModel } from '@/lib/model/inference/build'
import type { Schema } from '@/lib/model/schema/types'
import { contextWith, type Context } from '@/lib/records/access/context'
import { rightsOf } from '@/lib/records/access/rights'
import { gatherListeners } from '@/lib/records/behaviours'
import type { Observe } from '@/lib/records/write/plan/observer'
import type { Db } from '@/lib/storage/database/types'
import { FileFolder } from '@/lib/storage/files/folder'
import type { Store } from '@/lib/storage/store/types'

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
