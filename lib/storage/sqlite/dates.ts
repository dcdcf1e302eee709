import { groupBy } from '@/lib/model/collections/grouping'
import { parseMoment } from '@/lib/model/values/calendar'
import type { Column } from '@/lib/model/values/column'
import type { Scalar } from '@/lib/model/wire/values'
import type { Connection } from '@/lib/storage/sql/connection'
import { textOf } from '@/lib/storage/sql/decode'
import type { Comparison, Place, StoredDates } from '@/lib/storage/sql/driver'
import type { Scope } from '@/lib/storage/sql/scope'
import { backticked, parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { floorTo, formCondition, formOf, inForm, type DateForm } from './date-form'
import { dateIsOneOf, normalised, normalisedOperand, unpackDate } from './date-sql'

/** The form that most of the column's first values have. */
async function sampleForm(connection: Connection, { table, column }: Place): Promise<DateForm> {
  const ref = backticked(column.dbName)
  const looksLikeDate = `typeof(${ref}) IN ('integer', 'real') OR ${ref} GLOB '[0-9][0-9][0-9][0-9]-*' AND ${ref} NOT GLOB '*[^ -~]*'`
  const rows = await connection.probe([
    `SELECT quote(${ref}) FROM ${backticked(table.dbName)} WHERE ${looksLikeDate} LIMIT 25`,
  ])
  const forms = rows.map(([quoted]) => formOf(column, textOf(quoted)))
  const groups = [...groupBy(forms, (form) => JSON.stringify(form)).values()]
  // Among timestamps, a bare date is the odd one out.
  const size = ([form, ...more]: DateForm[]): number =>
    more.length + (column.type === 'instant' && typeof form === 'object' && form.length === 10 ? 0 : 0.5)
  return groups.sort((a, b) => size(b) - size(a))[0]?.[0] ?? formOf(column, '')
}

async function findUniformForm(connection: Connection, place: Place): Promise<DateForm | null> {
  const form = await sampleForm(connection, place)
  const ref = backticked(place.column.dbName)
  const condition = formCondition(form, place.column, ref)
  if (!condition) return null
  const others = await connection.probe([
    `SELECT 1 FROM ${backticked(place.table.dbName)} WHERE ${ref} IS NOT NULL AND NOT (${condition}) LIMIT 1`,
  ])
  return others.length ? null : form
}

/**
 * SQLite compares dates as the text or numbers that they are stored as. A column that holds one form
 * throughout is compared as stored, which its index serves. Any other is converted row by row.
 */
export class SqliteDates implements StoredDates {
  readonly normalised = normalised
  readonly #uniform = new WeakMap<Column, { version: string; form: DateForm | null }>()
  readonly #sampled = new WeakMap<Connection, Map<Column, DateForm>>()

  /** `dataVersion` changes whenever any program commits to the file. */
  constructor(private readonly dataVersion: () => Promise<string>) {}

  async sortKey(scope: Scope, place: Place, ref: string): Promise<string> {
    return (await this.#uniformForm(scope, place)) ? ref : normalised(place.column, ref)
  }

  async compare(
    scope: Scope,
    place: Place,
    ref: string,
    comparison: Comparison,
    value: Scalar,
  ): Promise<Sql> {
    const form = await this.#uniformForm(scope, place)
    if (!form)
      return sql`${normalised(place.column, ref)} ${comparison} ${normalisedOperand(place.column, value)}`
    const moment = parseMoment(String(value))
    const { stored, exact } = moment ? floorTo(form, moment) : { stored: value, exact: true }
    const afterFloor = comparison.startsWith('<') ? '<=' : '>'
    return sql`${ref} ${exact ? comparison : afterFloor} ${parameter(stored)}`
  }

  async writer(
    { connection }: Scope,
    place: Place,
    values: Scalar[],
    asForeignKey: boolean,
  ): Promise<(value: Scalar) => Sql> {
    const { table, column } = place
    const forms = this.#sampled.get(connection) ?? new Map<Column, DateForm>()
    const form = forms.get(column) ?? (await sampleForm(connection, place))
    this.#sampled.set(connection, forms.set(column, form))

    // A foreign key matches only if it is spelt as the key that it refers to.
    const ref = backticked(column.dbName)
    const list = `CAST(${normalised(column, ref)} AS TEXT), CAST(${ref} AS TEXT), typeof(${ref})`
    const keys = asForeignKey
      ? await connection.probe(
          sql`SELECT ${list} FROM ${backticked(table.dbName)} WHERE ${dateIsOneOf(column, ref, values)}`,
        )
      : []
    const spellings = new Map<Scalar, unknown>(
      keys.map(([key, stored, type]) => [unpackDate(column, key), type === 'text' ? stored : Number(stored)]),
    )
    return (value) => parameter(spellings.get(value) ?? inForm(form, column, String(value)))
  }

  /** Never known within a transaction, whose own writes do not change the version. */
  async #uniformForm({ connection }: Scope, place: Place): Promise<DateForm | null> {
    if (connection.inTransaction || place.table.view) return null
    const version = await this.dataVersion().catch(() => null)
    if (version === null) return null
    const known = this.#uniform.get(place.column)
    if (known?.version === version) return known.form
    const form = await findUniformForm(connection, place)
    this.#uniform.set(place.column, { version, form })
    return form
  }
}
