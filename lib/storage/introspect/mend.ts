import type { Provider } from '@/lib/model/values/column'
import {
  columnsNamed,
  groupBy,
  tableNamed,
  type CatalogueColumn,
  type CatalogueTable,
  type ForeignKey,
  type Note,
} from './catalogue'
import { noteLeftOut, noteWithheld } from './notes'

const kinds = ['id', 'unique', 'index']
const numbers: CatalogueColumn['type'][] = ['Int', 'BigInt', 'Decimal', 'Float']

const firstOfEach = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] =>
  [...groupBy(items, keyOf).values()].map(([first]) => first)

export const canBeKey = (column: CatalogueColumn): boolean =>
  column.type === null
    ? !!column.databaseType?.ordered && !column.withheld
    : column.type !== 'Json' && !column.list && !column.withheld

export const isIdentified = (table: CatalogueTable): boolean =>
  table.indexes.some(
    ({ kind, columns }) =>
      kind !== 'index' &&
      columnsNamed(table, columns).every((column) => canBeKey(column) && !column.nullable),
  )

/** Prisma ignores a table whose rows cannot be told apart. Described as a view, it can still be listed. */
function withUsableKeys(table: CatalogueTable): CatalogueTable {
  const usable = table.indexes
    .filter((index) => columnsNamed(table, index.columns).every(canBeKey))
    .filter((index) => new Set(index.columns).size === index.columns.length)
    .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind))
  const indexes = firstOfEach(usable, (index) => index.columns.join('\0'))
  if (isIdentified({ ...table, indexes }) && !table.view) return { ...table, indexes }
  const columns = table.columns.map((column) => ({ ...column, nullable: true, default: undefined }))
  return { ...table, view: true, columns, indexes: [], foreignKeys: [] }
}

function columnPairs(
  table: CatalogueTable,
  foreignKey: ForeignKey,
  tables: CatalogueTable[],
): [own: CatalogueColumn, referenced: CatalogueColumn][] {
  const target = tableNamed(tables, foreignKey.target)
  const sorted = (names: string[]): string => names.toSorted().join('\0')
  const isKey = target?.indexes.some(
    (index) => index.kind !== 'index' && sorted(index.columns) === sorted(foreignKey.references),
  )
  if (!target || !isKey) return []
  const referenced = columnsNamed(target, foreignKey.references)
  return columnsNamed(table, foreignKey.columns).flatMap((column, place) => {
    const other = referenced[place]
    return other ? [[column, other]] : []
  })
}

/** A database lets an `integer` refer to a `bigint`, and SQLite lets `text` do so. Prisma wants one type at both ends. */
function alignTypes(tables: CatalogueTable[], provider: Provider): void {
  const convertible = provider === 'sqlite' ? [...numbers, 'String'] : numbers
  const pairs = tables.flatMap((table) => table.foreignKeys.flatMap((key) => columnPairs(table, key, tables)))
  const referenced = new Map(pairs.filter((pair) => pair.every(({ type }) => convertible.includes(type))))
  for (const column of referenced.keys()) {
    const chain = new Set([column])
    for (const link of chain) chain.add(referenced.get(link) ?? link)
    const { type } = [...chain].at(-1) ?? column
    if (type === column.type) continue
    const keepsOwn = !column.untyped && [type, column.type].includes('String')
    Object.assign(column, { type, native: undefined }, keepsOwn && { storedType: column.type })
  }
}

/** Leaves out or adjusts whatever a database allows and a Prisma schema does not. */
export function mend(catalogue: CatalogueTable[], provider: Provider, note: Note): CatalogueTable[] {
  const shows = ({ columns }: CatalogueTable): boolean =>
    columns.some(({ type, databaseType, withheld }) => (type ?? databaseType) && !withheld)
  const tables = catalogue
    .filter((table) => table.name !== '_prisma_migrations' && shows(table))
    .map(withUsableKeys)
  noteLeftOut(
    note,
    catalogue.filter((table) => !shows(table)),
    'there is no column to show',
  )
  noteWithheld(note, tables)
  alignTypes(tables, provider)
  return tables.map((table) => {
    const sound = table.foreignKeys.filter((foreignKey) => {
      const matching = columnPairs(table, foreignKey, tables).filter(
        ([own, other]) => own.type === other.type && !own.withheld,
      )
      return matching.length === foreignKey.columns.length
    })
    return { ...table, foreignKeys: firstOfEach(sound, (key) => JSON.stringify([key.columns, key.target])) }
  })
}
