import type { Table } from '@/lib/model/schema/types'
import type { Provider } from '@/lib/model/values/column'
import type { Connection } from '@/lib/storage/sql/connection'
import { DbError } from '@/lib/storage/sql/error'
import { findings } from '@/lib/storage/sql/findings'
import type { Scope } from '@/lib/storage/sql/scope'
import { unquoted } from '@/lib/storage/sql/sql'
import { mysqlCatalogue, mysqlName } from './mysql'
import { findNamed, tableId } from './names'
import { postgresqlCatalogue } from './postgresql'
import { sqliteCatalogue } from './sqlite'
import type { CatalogueReader, Reference, StoredTable, TableName } from './types'

const readers: Record<Provider, (connection: Connection) => CatalogueReader> = {
  postgresql: postgresqlCatalogue,
  mysql: mysqlCatalogue,
  sqlite: sqliteCatalogue,
}

type Named = Pick<Table, 'dbName' | 'dbSchema'>

/**
 * What the database says of its tables. Each is read when first asked for, and kept for one transaction or one
 * request only, so that a migration counts at once.
 */
export class Catalogue {
  readonly #reader: CatalogueReader
  readonly #tables = new Map<string, Promise<StoredTable | undefined>>()
  readonly #references = new Map<string, Promise<Reference[]>>()
  readonly #referrers = new Map<string, Promise<Reference[]>>()

  constructor(private readonly scope: Scope) {
    this.#reader = readers[scope.schema.provider](scope.connection)
  }

  find(name: TableName): Promise<StoredTable | undefined> {
    return cached(this.#tables, name, () => this.#reader.describe(name))
  }

  async get(name: TableName): Promise<StoredTable> {
    const table = await this.find(name)
    if (table) return table
    throw new DbError('drift', findings.missing('table', name.name).message)
  }

  /** The table behind one of the schema's. */
  of(table: Named): Promise<StoredTable> {
    return this.get(this.nameFor(table))
  }

  references(table: StoredTable): Promise<Reference[]> {
    return cached(this.#references, table, () => this.#reader.references(table))
  }

  referrers(table: StoredTable): Promise<Reference[]> {
    return cached(this.#referrers, table, () => this.#reader.referrers(table))
  }

  isComplete(): Promise<boolean> {
    return this.#reader.isComplete()
  }

  nameFor({ dbName: name, dbSchema }: Named): TableName {
    const { schema, dialect } = this.scope
    if (schema.provider !== 'postgresql') return { name }
    const usual = (): string => unquoted(dialect.tableName({ dbName: '' }).slice(0, -'.""'.length))
    return { name, schema: dbSchema ?? usual() }
  }

  /** Whichever of `tables` is stored under this name. */
  among<T extends Named>(tables: T[], { name, schema }: TableName): T | undefined {
    if (this.scope.schema.provider === 'postgresql')
      return tables.find((table) => table.dbName === name && this.nameFor(table).schema === schema)
    return schema ? undefined : findNamed(tables, name, ({ dbName }) => dbName)
  }

  /** The model that has this table's rows. A table that inherits gives its rows to its ancestor's, if it has none. */
  modelOf(table: StoredTable): Table | undefined {
    const models = [table, ...(table.ancestors ?? [])].flatMap(
      (name) => this.among(this.scope.schema.tables, name) ?? [],
    )
    return models.find(({ view }) => !view) ?? models[0]
  }

  /** As a statement names it. */
  sqlName(table: TableName): string {
    const { schema, dialect } = this.scope
    if (schema.provider === 'mysql') return mysqlName(table)
    return dialect.tableName({ dbName: table.name, dbSchema: table.schema })
  }

  /** Names the table's own rows, without those of tables that inherit from it. */
  ownRows(table: StoredTable): string {
    return (table.inherited ? 'ONLY ' : '') + this.sqlName(table)
  }
}

function cached<T>(cache: Map<string, Promise<T>>, name: TableName, read: () => Promise<T>): Promise<T> {
  const found = cache.get(tableId(name)) ?? read()
  cache.set(tableId(name), found)
  return found
}

const catalogues = new WeakMap<Connection, Catalogue>()

export function catalogueOf(scope: Scope): Catalogue {
  const catalogue = catalogues.get(scope.connection) ?? new Catalogue(scope)
  if (scope.connection.inTransaction) catalogues.set(scope.connection, catalogue)
  return catalogue
}
