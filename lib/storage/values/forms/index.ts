import type { Schema } from '@/lib/model/schema/types'
import { checkValue } from '@/lib/model/values'
import type { Column } from '@/lib/model/values/column'
import type { Driver } from '@/lib/storage/sql/driver'
import { serverForms } from './servers'
import { sqliteForms } from './sqlite'

/** A default that the column would round is left to the database, since a form would refuse it. */
function withSoundDefault(column: Column): Column {
  const { default: value, ...rest } = column
  return value === undefined || checkValue(column, value).ok ? column : { ...rest, generated: 'database' }
}

/**
 * Completes the schema's columns, in place, with how the database really stores them: what a Prisma schema cannot
 * say, as with `float(7,2)`, or says wrongly.
 */
export async function learnStoredForms(schema: Schema, driver: Driver, introspected: boolean): Promise<void> {
  const formOf = await (schema.provider === 'sqlite'
    ? sqliteForms(driver)
    : serverForms(schema, driver, introspected))
  for (const table of schema.tables) {
    for (const [at, column] of table.columns.entries()) {
      // A new object, since rules are built once for each.
      table.columns[at] = withSoundDefault({ ...column, ...(await formOf(table, column)) })
    }
  }
}
