import type { SignInMethods } from '@/lib/features/accounts/sign-in/types'
import { widgetFilters } from '@/lib/features/dashboard/widgets'
import { gapsPlugin } from '@/lib/features/drift/rights'
import { DriftWatch, type WatchedInlay } from '@/lib/features/drift/watch'
import { uploadsPlugin } from '@/lib/features/files/plugin'
import { historyPlugin } from '@/lib/features/history/record/recorder'
import { checkConfig } from '@/lib/model/checks/check'
import type { UiBundle } from '@/lib/model/config/custom'
import { applyFragments } from '@/lib/model/config/fragments'
import { defaultLimits } from '@/lib/model/config/limits'
import type { Logo } from '@/lib/model/config/look'
import { applyStoredZones } from '@/lib/model/config/stored-zones'
import { buildModel } from '@/lib/model/inference/build'
import { addIcons } from '@/lib/model/look/icon-set'
import type { Schema } from '@/lib/model/schema/types'
import { gatherListeners } from '@/lib/records/behaviours'
import type { Db } from '@/lib/storage/database/types'
import { openFiles, type FileBases } from '@/lib/storage/files/open'
import type { Store } from '@/lib/storage/store/types'
import type { Reloads } from './reloads'

export interface ServedInlay extends WatchedInlay {
  /** Given by the command, so that the web app's bundle holds no sign-in library. */
  signIn?: SignInMethods
  /** Only on a local run of the command. `version` is the reload that made this one. */
  reloads?: Reloads
  version?: number
  logo?: Logo
}

/** Throws every mistake in a config. Needs no database. */
export function checkedConfig(schema: Schema, given: unknown, ui?: UiBundle): ServedInlay['config'] {
  const config = applyFragments(given ?? {})
  // Before the check, since a field's zone decides which defaults it can hold.
  applyStoredZones(schema, config)
  checkConfig(schema, config, ui)
  return config
}

/** The one place where the features are plugged into records. */
export function createInlay(options: {
  schema: Schema
  db: Db
  store: Store
  config?: unknown
  ui?: UiBundle
  logo?: Logo
  readOnly?: boolean
  migrationsFolder?: string
  folders?: FileBases
}): ServedInlay {
  const { schema, db, store, ui, readOnly = false } = options
  const config = checkedConfig(schema, options.config, ui)
  const model = buildModel(schema, config, readOnly)
  addIcons(model, config)
  const drift = new DriftWatch(db, schema)
  return {
    schema,
    model,
    listeners: gatherListeners(model, config),
    config,
    ui,
    logo: options.logo,
    limits: { ...defaultLimits, ...config.limits },
    db,
    store,
    drift,
    plugins: {
      gaps: gapsPlugin(drift, model),
      namedFilters: widgetFilters,
      // Uploads are placed last, so that a save which history refuses leaves no file.
      saves: { history: historyPlugin(), uploads: uploadsPlugin },
    },
    migrationsFolder: options.migrationsFolder,
    files: openFiles(config.files, store.scope, options.folders),
    keySecret: store.secrets.keys,
  }
}
