import { z } from 'zod'
import {
  columnsNamed,
  groupBy,
  type CatalogueColumn,
  type CatalogueIndex,
  type CatalogueTable,
  type ForeignKey,
  type Note,
  type RunSql,
} from './catalogue'
import { parseDefault } from './defaults'
import type { Sample } from './sampler'

const flag = z.coerce.number()
const tableRow = z.object({ name: z.string(), type: z.string(), wr: flag })
const columnRow = z.object({
  name: z.string(),
  type: z.string(),
  notnull: flag,
  dflt_value: z.string().nullable(),
  pk: flag,
  hidden: flag,
})
const indexRow = z.object({ name: z.string(), unique: flag, column: z.string().nullable() })
const foreignKeyRow = z.object({
  id: z.coerce.string(),
  table: z.string(),
  from: z.string(),
  to: z.string().nullable(),
  on_update: z.string(),
  on_delete: z.string(),
})

/** The names that Prisma knows, and then SQLite's own rules of affinity, in their order. */
const declaredTypes: [RegExp, string][] = [
  [/^bool/, 'Boolean'],
  [/^(date|timestamp)/, 'DateTime'],
  [/^json/, 'Json'],
  [/^(decimal|numeric|money)/, 'Decimal'],
  [/big ?int|int8/, 'BigInt'],
  [/int|^serial/, 'Int'],
  [/char|clob|text/, 'String'],
  [/blob|binary/, 'Bytes'],
  [/real|floa|doub/, 'Float'],
]

const text = (name: string): string => `'${name.replaceAll("'", "''")}'`
const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`
const sameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase()

/** A computed column declares no type, and a `DATE` may hold times too: there, the stored values decide. */
async function typeOf(
  column: z.infer<typeof columnRow>,
  table: z.infer<typeof tableRow>,
  sample: Sample,
): Promise<Pick<CatalogueColumn, 'type' | 'native'>> {
  const declared = column.type.toLowerCase()
  const type = declaredTypes.find(([pattern]) => pattern.test(declared))?.[1]
  if (type && declared !== 'date') return { type }
  const rows = await sample(
    `SELECT DISTINCT iif(typeof(v) = 'text' AND v GLOB '????-??-??', 'date', typeof(v)) AS kind
     FROM (SELECT ${identifier(column.name)} AS v FROM ${identifier(table.name)} LIMIT 1000) WHERE v IS NOT NULL`,
    table.type === 'view',
  )
  const kinds = z.array(z.object({ kind: z.string() })).parse(rows)
  const only = (...allowed: string[]): boolean => kinds.every(({ kind }) => allowed.includes(kind))
  if (type) return only('date') ? { type, native: 'Date' } : { type }
  if (only('text', 'date')) return { type: 'String' }
  if (only('integer')) return { type: 'Int' }
  if (only('integer', 'real')) return { type: 'Float' }
  return { type: only('blob') ? 'Bytes' : 'String' }
}

async function readIndexes(run: RunSql, table: string): Promise<CatalogueIndex[]> {
  const rows = await run(
    `SELECT l.name, l."unique", i.name AS "column" FROM pragma_index_list(${text(table)}) l, pragma_index_info(l.name) i
     WHERE NOT l.partial AND l.origin <> 'pk' ORDER BY l.name, i.seqno`,
  )
  return [...groupBy(z.array(indexRow).parse(rows), (row) => row.name)].flatMap(([name, parts]) => {
    const columns = parts.flatMap((part) => part.column ?? [])
    return columns.length < parts.length ? [] : { name, kind: parts[0].unique ? 'unique' : 'index', columns }
  })
}

async function readForeignKeys(run: RunSql, table: string): Promise<ForeignKey[]> {
  const rows = await run(`SELECT * FROM pragma_foreign_key_list(${text(table)}) ORDER BY id DESC, seq`)
  return [...groupBy(z.array(foreignKeyRow).parse(rows), (row) => row.id).values()].map((parts) => ({
    columns: parts.map((part) => part.from),
    target: { name: parts[0].table },
    references: parts.flatMap((part) => part.to ?? []),
    onDelete: parts[0].on_delete,
    onUpdate: parts[0].on_update,
  }))
}

async function readTable(
  run: RunSql,
  sample: Sample,
  table: z.infer<typeof tableRow>,
): Promise<CatalogueTable> {
  const rows = z.array(columnRow).parse(await run(`SELECT * FROM pragma_table_xinfo(${text(table.name)})`))
  const key = rows.filter((row) => row.pk > 0).sort((a, b) => a.pk - b.pk)
  const foreignKeys = await readForeignKeys(run, table.name)
  const columns: CatalogueColumn[] = []
  for (const row of rows.filter(({ hidden }) => hidden !== 1)) {
    const isRowId = row.pk > 0 && key.length === 1 && !table.wr && sameName(row.type, 'integer')
    const counts = isRowId && !foreignKeys.some((foreignKey) => foreignKey.columns.includes(row.name))
    columns.push({
      name: row.name,
      ...(await typeOf(row, table, sample)),
      untyped: row.type === '',
      computed: row.hidden > 1,
      nullable: !row.notnull && !row.pk,
      default: counts ? 'autoincrement' : row.hidden ? 'database' : parseDefault(row.dflt_value),
    })
  }
  const indexes = await readIndexes(run, table.name)
  if (key.length > 0) indexes.unshift({ kind: 'id', columns: key.map((row) => row.name) })
  return { name: table.name, view: table.type !== 'table', columns, indexes, foreignKeys }
}

/** A foreign key may spell its target in any letter case, and may leave out the columns of a primary key. */
function spellOut(foreignKey: ForeignKey, tables: CatalogueTable[]): ForeignKey {
  const target = tables.find((table) => sameName(table.name, foreignKey.target.name))
  if (!target) return foreignKey
  const named = foreignKey.references.map(
    (name) => target.columns.find((column) => sameName(column.name, name))?.name ?? name,
  )
  const key = target.indexes.find((index) => index.kind === 'id')?.columns ?? []
  return { ...foreignKey, target: { name: target.name }, references: named.length > 0 ? named : key }
}

const collationRow = z.object({ name: z.string().nullable(), coll: z.string().toUpperCase() })

/** SQLite matches a foreign key by the affinity and collation of the column that it refers to. */
async function markMatching(run: RunSql, table: CatalogueTable, tables: CatalogueTable[]): Promise<void> {
  for (const { columns, target, references } of table.foreignKeys) {
    const parent = tables.find(({ name }) => name === target.name)
    for (const [place, other] of (parent ? columnsNamed(parent, references) : []).entries()) {
      const own = columnsNamed(table, columns)[place]
      if (own?.type !== 'String') continue
      if (other.type === 'Int' || other.type === 'BigInt') own.matchedAs = 'number'
      if (other.type !== 'String') continue
      const rows = await run(
        `SELECT i.name, i.coll FROM pragma_index_list(${text(target.name)}) l, pragma_index_xinfo(l.name) i
         WHERE l."unique" AND i.key`,
      )
      const indexed = z
        .array(collationRow)
        .parse(rows)
        .filter(({ name }) => name === other.name)
      for (const collation of ['NOCASE', 'RTRIM'] as const) {
        if (indexed.length > 0 && indexed.every(({ coll }) => coll === collation))
          own.matchedAs = other.matchedAs = collation
      }
    }
  }
}

export async function readSqlite(run: RunSql, sample: Sample, note: Note): Promise<CatalogueTable[]> {
  const rows = await run(
    `SELECT name, type, wr FROM pragma_table_list
     WHERE schema = 'main' AND type <> 'shadow' AND name NOT GLOB 'sqlite_*' ORDER BY name`,
  )
  const tables: CatalogueTable[] = []
  for (const row of z.array(tableRow).parse(rows)) {
    try {
      tables.push(await readTable(run, sample, row))
    } catch (error) {
      // SQLite keeps a view whose table is gone, and a virtual table whose extension is not loaded.
      if (row.type === 'table') throw error
      note(`Left out ${row.name}, which SQLite cannot read.`)
    }
  }
  for (const table of tables) {
    table.foreignKeys = table.foreignKeys.map((key) => spellOut(key, tables))
    await markMatching(run, table, tables)
  }
  return tables
}
