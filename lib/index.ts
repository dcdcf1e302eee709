import type { Config } from './config/types'

export { Decimal } from 'decimal.js'
export { z } from 'zod'
export type * from './config/events'
export type * from './config/types'
export type { Change, Target, ToMany, ToOne } from './wire/change'
export type { Related, Row } from './wire/rows'
export type { Value, Values } from './wire/values'

/** Gives a config its types. A plain object works too. */
export function defineConfig(config: Config): Config {
  return config
}
