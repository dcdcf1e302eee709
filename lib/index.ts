import type { Config } from '@/lib/model/config/typed/config'

export { Decimal } from 'decimal.js'
export { z } from 'zod'
export type { CustomConfig, CustomWidget } from '@/lib/model/config/custom'
export type * from '@/lib/model/config/events'
export type { BrandConfig } from '@/lib/model/config/look'
export type { FileConfig, FilesConfig, S3Config } from '@/lib/model/config/files'
export type * from '@/lib/model/config/types'
// These take the place of their namesakes above.
export type { Config, DashboardConfig, WidgetConfig } from '@/lib/model/config/typed/config'
export type {
  ActionConfig,
  ComputedConfig,
  EntityConfig,
  FieldConfig,
  RelationConfig,
  SectionConfig,
} from '@/lib/model/config/typed/entity'
export type { Register } from './model/config/typed/names'
export type { HostUser, SignInConfig } from './model/config/sign-in'
export type { Claims, User } from './model/wire/accounts'
export type { Change, Target, ToMany, ToOne } from '@/lib/model/wire/change'
export type { Related, Row } from '@/lib/model/wire/rows'
export type { Value, Values } from '@/lib/model/wire/values'

/** Gives a config its types. A plain object works too. */
export function defineConfig(config: Config): Config {
  return config
}
