import type { Provider } from '@/lib/model/values/column'
import type { Scalar } from '@/lib/model/wire/values'
import { textOf } from './decode'
import type { Place } from './driver'
import type { Scope } from './scope'
import { backticked, parameter, sql, type Sql } from './sql'

type Spelling = [yes: string, no: string]

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)
const words: Spelling[] = [
  ['t', 'f'],
  ['true', 'false'],
  ['y', 'n'],
  ['yes', 'no'],
  ['on', 'off'],
]

/** SQLite has no Boolean type. These are the ways in which programs store one; -1 is that of Access. */
const spellings: Spelling[] = [
  ['1', '0'],
  ['-1', '0'],
  ...words.flatMap(([yes, no]): Spelling[] => [
    [yes, no],
    [yes.toUpperCase(), no.toUpperCase()],
    [capitalised(yes), capitalised(no)],
  ]),
]

const isNumber = (text: string): boolean => /^-?\d/.test(text)
const sideOf = (value: boolean): string[] => [...new Set(spellings.map(([yes, no]) => (value ? yes : no)))]
const literals = (value: boolean): string =>
  sideOf(value)
    .map((text) => (isNumber(text) ? `${text}, '${text}'` : `'${text}'`))
    .join(', ')

const meanings = new Map(
  [true, false].flatMap((value) => sideOf(value).map((text) => [text, value] as const)),
)

/** What SQLite's stored value means, if it is one of the spellings. */
export const spelledBoolean = (text: string): boolean | undefined => meanings.get(text)

/** 1 or 0 for each spelling in SQLite, so that they sort and group as they read. */
export const normalisedBoolean = (ref: string): string =>
  `CASE WHEN ${ref} IN (${literals(true)}) THEN 1 WHEN ${ref} IN (${literals(false)}) THEN 0 ELSE ${ref} END`

/** For SQLite and MySQL. Any number but zero is true to both, though only some are shown as true. */
export function booleanIs(provider: Provider, ref: string, value: Scalar): Sql {
  if (typeof value !== 'boolean') return sql`${ref} = ${parameter(value)}`
  if (provider === 'mysql') return [`${ref} ${value ? '<>' : '='} 0`]
  const otherNumber = ` OR (typeof(${ref}) IN ('integer', 'real') AND ${ref} <> 0)`
  return [`${ref} IN (${literals(value)})${value ? otherNumber : ''}`]
}

/** The spelling that most of the column's first rows have, or else that of its default. */
async function spellingOf({ connection }: Scope, { table, column }: Place): Promise<Spelling | undefined> {
  const ref = backticked(column.dbName)
  const rows = await connection.probe(
    sql`SELECT CAST(v AS BLOB) FROM (
      SELECT v, COUNT(*) AS size FROM (
        SELECT ${ref} AS v FROM ${backticked(table.dbName)} WHERE ${ref} IS NOT NULL LIMIT 200
      ) GROUP BY v
      UNION ALL
      SELECT trim(dflt_value, '''"()'), 0 FROM pragma_table_info(${parameter(table.dbName)})
      WHERE name = ${parameter(column.dbName)} AND upper(dflt_value) NOT IN ('TRUE', 'FALSE')
    ) ORDER BY size DESC`,
  )
  const seen = rows.map(([value]) => textOf(value)).filter((text) => meanings.has(text))
  const fitting = spellings.filter((spelling) => spelling.includes(seen[0] ?? ''))
  return fitting.find(([yes]) => seen.includes(yes)) ?? fitting[0]
}

/** Gives the function that binds a Boolean for a SQLite column, in the form that the column already has. */
export async function booleanWriter(scope: Scope, place: Place): Promise<(value: Scalar) => Sql> {
  const [yes, no] = (await spellingOf(scope, place)) ?? ['1', '0']
  return (value) => {
    if (typeof value !== 'boolean') return parameter(value)
    const text = value ? yes : no
    return parameter(isNumber(text) ? BigInt(text) : text)
  }
}
