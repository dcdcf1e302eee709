import { getEntity } from '@/lib/model/entities/lookup'
import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { SchemaProblem } from '@/lib/model/wire/schema-report'
import { fillableFields } from '@/lib/records/behaviours/fillable'
import type { CatalogueTable } from '@/lib/storage/introspect/catalogue'
import type { WatchedInlay } from './watch'

interface Subject {
  inlay: WatchedInlay
  table: Table
  stored: CatalogueTable
  isMissing(column: Column): boolean
}

const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()
const rowsText = (count: number): string => `${count.toLocaleString('en')} ${count === 1 ? 'row' : 'rows'}`

/** Prisma's client makes ids and `@updatedAt` itself, so a migration has nothing to give existing rows. */
const getsValue = ({ default: literal, generated }: Column): boolean =>
  literal !== undefined || (!!generated && generated !== 'id' && generated !== 'updatedAt')

async function unfilled(
  { inlay, table, stored, isMissing }: Subject,
  column: Column,
): Promise<SchemaProblem[]> {
  const missing = isMissing(column)
  const mayBeEmpty = missing
    ? !getsValue(column)
    : stored.columns.some(({ name, nullable }) => nullable && sameName(name, column.dbName))
  if (column.nullable || column.list || !mayBeEmpty) return []
  const rows = await (missing ? inlay.db.count(table.name, {}) : inlay.db.inspector.countNulls(table, column))
  if (rows === 0) return []
  const fillable = fillableFields(inlay.config, getEntity(inlay.model, table.name)).includes(column.name)
  const fill = fillable ? 'run "inlay backfill"' : 'give those rows a value'
  return [
    {
      kind: 'violation',
      entity: table.name,
      members: [column.name],
      rows,
      message: `${table.name}.${column.name} is required, but ${rowsText(rows)} ${missing ? 'would have' : rows === 1 ? 'has' : 'have'} no value.`,
      advice: missing
        ? `Give the field a @default. Or add it as optional, ${fill}, and then make it required.`
        : `Before the migration that makes the column required, ${fill}.`,
    },
  ]
}

async function repeated(
  { inlay, table, stored, isMissing }: Subject,
  names: string[],
): Promise<SchemaProblem[]> {
  const columns = table.columns.filter(({ name }) => names.includes(name))
  const enforced = stored.indexes.some(
    (index) =>
      index.kind !== 'index' &&
      index.columns.every((name) => columns.some(({ dbName }) => sameName(name, dbName))),
  )
  // A new column gives every row its default. Any other new column starts empty, or differs from row to row.
  const added = columns.filter(isMissing)
  if (enforced || added.some((column) => column.default === undefined && column.generated !== 'now'))
    return []
  const present = columns.filter((column) => !isMissing(column))
  const rows = await inlay.db.inspector.countDuplicates(table, present)
  if (rows === 0) return []
  const subject = names.length === 1 ? `${table.name}.${names.join()}` : `${table.name} (${names.join(', ')})`
  return [
    {
      kind: 'violation',
      entity: table.name,
      members: names,
      rows,
      message: `${subject} is unique, but ${rowsText(rows)} ${added.length > 0 ? 'would share' : 'share'} a value with another.`,
      advice:
        added.length > 0
          ? 'Add the field as optional and with no default, and give each row a value of its own.'
          : 'Change or merge those rows before the migration that adds the unique index.',
    },
  ]
}

/** Counts only where the database does not enforce what the schema says, so a sound one has no row read. */
export async function findViolations(inlay: WatchedInlay): Promise<SchemaProblem[]> {
  const storedAs = await inlay.db.inspector.catalogue()
  const problems: SchemaProblem[] = []
  for (const table of inlay.schema.tables) {
    const stored = storedAs(table)
    if (!stored || stored.view || table.view) continue
    const isMissing = ({ name }: Column): boolean =>
      inlay.drift.gaps.some(({ entity, field }) => entity === table.name && field === name)
    const subject = { inlay, table, stored, isMissing }
    for (const column of table.columns) problems.push(...(await unfilled(subject, column)))
    for (const names of [table.primaryKey, ...table.uniques].filter(({ length }) => length > 0))
      problems.push(...(await repeated(subject, names)))
  }
  return problems
}
