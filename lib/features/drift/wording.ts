import type { Gap } from './survey'

const tableOf = ({ probe: { dbName, dbSchema } }: Gap): string =>
  dbSchema ? `${dbSchema}.${dbName}` : dbName

/** One sentence on gaps that are all in one table. */
export function describeGaps(gaps: Gap[]): string {
  const [first] = gaps
  if (!first) return ''
  const columns = gaps.flatMap(({ probe }) => probe.columns).map((name) => `"${name}"`)
  if (columns.length === 0) return `The database has no table "${tableOf(first)}".`
  const list = new Intl.ListFormat('en', { type: 'disjunction' }).format(columns)
  return `The table "${tableOf(first)}" has no column ${list}.`
}
