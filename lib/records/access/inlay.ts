import type { UiBundle } from '@/lib/model/config/custom'
import type { ListenerTable } from '@/lib/model/config/listeners'
import type { Config, Limits } from '@/lib/model/config/types'
import type { Model } from '@/lib/model/entities/types'
import type { Schema } from '@/lib/model/schema/types'
import type { Db } from '@/lib/storage/database/types'
import type { FileStore } from '@/lib/storage/files/types'
import type { Store } from '@/lib/storage/store/types'
import type { Plugins } from './plugins'

/** One project, loaded and connected. */
export interface Inlay {
  schema: Schema
  model: Model
  config: Config
  /** The user's own components. */
  ui?: UiBundle
  limits: Limits
  listeners: ListenerTable
  db: Db
  store: Store
  /** Where the project keeps Prisma's migrations. */
  migrationsFolder?: string
  files: FileStore
  plugins: Plugins
  /** Seals the keys of rows that are identified by a secret. */
  keySecret: Buffer
}
