import type { Provider } from '@/lib/model/values/column'
import type { Queryable } from '@/lib/storage/sql/driver'
import { plainQuery } from '@/lib/storage/sql/sql'
import type { CatalogueTable, Note, RunSql } from './catalogue'
import { readMysql } from './mysql'
import { readPostgresql } from './postgresql'
import type { Sample } from './sampler'
import { readSqlite } from './sqlite'

/** MySQL gives some of its catalogue's text as bytes. */
const asText = (value: unknown): unknown =>
  value instanceof Uint8Array ? Buffer.from(value).toString() : value

export function runOn(target: Queryable): RunSql {
  return async (sql) => {
    const { columnNames, rows } = await target.queryRaw(plainQuery(sql))
    return rows.map((row) => Object.fromEntries(columnNames.map((name, place) => [name, asText(row[place])])))
  }
}

/** `sample` serves SQLite, and `schemas` narrows PostgreSQL to some. */
export function readTables(
  provider: Provider,
  run: RunSql,
  {
    sample = async () => [],
    schemas,
    note = () => undefined,
  }: { sample?: Sample; schemas?: string[]; note?: Note } = {},
): Promise<CatalogueTable[]> {
  if (provider === 'mysql') return readMysql(run, note)
  return provider === 'sqlite' ? readSqlite(run, sample, note) : readPostgresql(run, schemas, note)
}
