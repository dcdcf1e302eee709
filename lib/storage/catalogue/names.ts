import type { StoredColumn, StoredTable, TableName } from './types'

export const tableId = ({ name, schema = '' }: TableName): string => JSON.stringify([schema, name])

export const nameOf = ({ name, schema }: TableName): TableName => (schema ? { name, schema } : { name })

/** For messages. */
export const tableTitle = ({ name, schema }: TableName): string =>
  schema && schema !== 'public' ? `${schema}.${name}` : name

/** MySQL and SQLite take a name in any letter case. */
export function findNamed<T>(items: T[], wanted: string, nameOf: (item: T) => string): T | undefined {
  const folded = wanted.toLowerCase()
  return (
    items.find((item) => nameOf(item) === wanted) ??
    items.find((item) => nameOf(item).toLowerCase() === folded)
  )
}

export const storedColumn = ({ columns }: StoredTable, name: string): StoredColumn | undefined =>
  findNamed(columns, name, (column) => column.name)

/** The first of `uniques` that can never hold NULL. */
export const keyAmong = (uniques: string[][], columns: StoredColumn[]): string[] =>
  uniques.find((names) =>
    names.every((name) =>
      columns.some((column) => column.name === name && !column.nullable && !column.unreadable),
    ),
  ) ?? []
