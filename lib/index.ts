import type { Config } from './config/typed/config'

export { Decimal } from 'decimal.js'
export { z } from 'zod'
export type * from './config/events'
export type { FileConfig, FilesConfig } from './config/files'
export type * from './config/types'
// These take the place of their namesakes above.
export type { Config, DashboardConfig, WidgetConfig } from './config/typed/config'
export type {
  ActionConfig,
  ComputedConfig,
  EntityConfig,
  FieldConfig,
  RelationConfig,
  SectionConfig,
} from './config/typed/entity'
export type { Change, Target, ToMany, ToOne } from './wire/change'
export type { Related, Row } from './wire/rows'
export type { Value, Values } from './wire/values'

/** `.inlay/schema.d.ts` adds the project's entities to this. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface can be added to from outside.
export interface Register {}

/** Gives a config its types. A plain object works too. */
export function defineConfig(config: Config): Config {
  return config
}
