import { accountSteps, type AccountTables } from './tables/accounts'
import { databaseSteps, type DatabaseTables } from './tables/databases'
import { historySteps, type HistoryTables } from './tables/history'
import { pinSteps, type PinTables } from './tables/pins'
import { secretSteps, type SecretTables } from './tables/secrets'
import { hostViewSteps, viewSteps, type ViewTables } from './tables/views'
import type { Step } from './types'

/** A store with a step of a later format is refused. */
export const formatVersion = 2

/**
 * Columns are `text`, `integer` or `bigint`, which both kinds of store give back as strings and numbers.
 * Each feature has a file under `tables/`.
 */
export interface Tables
  extends SecretTables, AccountTables, HistoryTables, ViewTables, DatabaseTables, PinTables {
  inlay_migration: { name: string; format: number }
}

export const steps: Step[] = [
  ...secretSteps,
  ...accountSteps,
  ...historySteps,
  ...viewSteps,
  ...databaseSteps,
  ...hostViewSteps,
  ...pinSteps,
]
