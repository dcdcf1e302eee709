import { groupBy } from '@/lib/model/collections/grouping'
import type { Connection } from '@/lib/storage/sql/connection'
import { DbError } from '@/lib/storage/sql/error'
import { backticked, parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { keyAmong, tableId } from './names'
import { mentions, withCalled } from './triggers'
import { actionNamed, type CatalogueReader, type Reference, type StoredColumn, type TableName } from './types'

const kinds: [RegExp, StoredColumn['kind']][] = [
  [/^(bit|year|decimal|float|double|(tiny|small|medium|big)?int)$/, 'number'],
  [/^(date|time)/, 'time'],
  [/blob|binary|geom|point|linestring|polygon|vector/, 'bytes'],
  [/char|text|^enum|^set/, 'text'],
]

export const mysqlName = ({ name, schema }: TableName): string =>
  (schema ? `${backticked(schema)}.` : '') + backticked(name)

/** With both names given, the server opens that one table and no other. */
const about = ({ name, schema }: TableName, space = 'table_schema', table = 'table_name'): Sql =>
  sql`${space} = ${schema ? parameter(schema) : 'DATABASE()'} AND ${table} = ${parameter(name)}`

const ownRoutines = `SELECT routine_name, routine_definition FROM information_schema.routines
  WHERE routine_schema = DATABASE()`

const withoutRollback = `SELECT table_name FROM information_schema.tables t JOIN information_schema.engines e ON e.engine = t.engine
  WHERE table_schema = DATABASE() AND transactions = 'NO'`

const userSchemas = (space: string): Sql => [
  `${space} NOT IN ('information_schema', 'performance_schema', 'mysql', 'sys')`,
]

const elsewhere = (space: string): string => `IF(BINARY ${space} = BINARY DATABASE(), '', ${space})`

const named = (schema: string | undefined, name = ''): TableName => (schema ? { name, schema } : { name })

/** In a grant, a database's name is a LIKE pattern. */
function grantsAllOf(database: string, grant: string): boolean {
  const [, rights = '', pattern] = /^GRANT (.+?) ON (?:\*|[`"](.+?)[`"])\.\* TO/.exec(grant) ?? []
  const source = pattern?.replace(/\\?./g, (part) =>
    part === '%' ? '.*' : part === '_' ? '.' : part.slice(-1).replace(/\W/, '\\$&'),
  )
  return /ALL PRIVILEGES|SELECT/.test(rights) && new RegExp(`^${source ?? '.*'}$`).test(database)
}

export function mysqlCatalogue(connection: Connection): CatalogueReader {
  /** MySQL gives some of its catalogue's text as bytes. */
  const read = async (statement: Sql): Promise<(string | undefined)[][]> =>
    (await connection.probe(statement)).map((row) =>
      row.map((value) => (value instanceof Uint8Array ? Buffer.from(value) : value)?.toString()),
    )

  /** A refusal leaves a MySQL transaction as it was. */
  const ifPermitted = (statement: string): Promise<(string | undefined)[][] | undefined> =>
    read([statement]).catch((error: unknown) => {
      if (error instanceof DbError && error.kind === 'readOnly') return undefined
      throw error
    })

  /** MariaDB lists a foreign key's rules only to those who may write its table. */
  async function declaredRules(table: TableName, name: string): Promise<(string | undefined)[]> {
    const definition = (await ifPermitted(`SHOW CREATE TABLE ${mysqlName(table)}`))?.[0]?.[1]
    const line = definition?.split('\n').find((text) => text.trim().slice(12).startsWith(name))
    return ['DELETE', 'UPDATE'].map((event) =>
      line ? (new RegExp(`ON ${event} (CASCADE|SET NULL)`).exec(line)?.[1] ?? 'RESTRICT') : 'CASCADE',
    )
  }

  async function foreignKeys(within: (space: string) => Sql): Promise<Reference[]> {
    const parts =
      await read(sql`SELECT ${elsewhere('table_schema')} AS _0, table_name, constraint_name, column_name,
        ${elsewhere('referenced_table_schema')} AS _4, referenced_table_name, referenced_column_name
      FROM information_schema.key_column_usage WHERE ${within('table_schema')} AND referenced_table_name IS NOT NULL
      ORDER BY table_name, constraint_name, ordinal_position`)
    if (parts.length === 0) return []
    const idOf = (row: unknown[]): string => JSON.stringify(row.slice(0, 3))
    const rules = await read(sql`SELECT ${elsewhere('constraint_schema')} AS _0, table_name, constraint_name,
        delete_rule, update_rule
      FROM information_schema.referential_constraints WHERE ${within('constraint_schema')}`)
    const rulesOf = new Map(rules.map((row) => [idOf(row), row.slice(3)]))
    const found: Reference[] = []
    for (const [id, group] of groupBy(parts, idOf)) {
      const [schema, name, constraint = '', , targetSchema, target] = group[0] ?? []
      const table = named(schema, name)
      const given = rulesOf.get(id) ?? (await declaredRules(table, constraint))
      // InnoDB accepts SET DEFAULT, and treats it as RESTRICT.
      const [onDelete = '', onUpdate = ''] = given.map((rule) => rule?.replace('SET DEFAULT', 'RESTRICT'))
      found.push({
        table,
        columns: group.map((part) => part[3] ?? ''),
        target: named(targetSchema, target),
        targetColumns: group.map((part) => part[6] ?? ''),
        onDelete: actionNamed(onDelete),
        onUpdate: actionNamed(onUpdate),
      })
    }
    return found
  }

  async function seesWholeDatabase(): Promise<boolean> {
    const [[database = ''] = []] = await read(['SELECT DATABASE()'])
    return (await read(['SHOW GRANTS'])).some(([grant = '']) => grantsAllOf(database, grant))
  }

  const isReadable = async (table: TableName): Promise<boolean> =>
    !!(await ifPermitted(`SELECT * FROM ${mysqlName(table)} LIMIT 0`))

  let everyKey: Promise<Reference[]> | undefined
  let complete: Promise<boolean> | undefined
  const isComplete = (): Promise<boolean> => (complete ??= seesWholeDatabase())

  return {
    async describe(given) {
      const [[name, engine, transactional] = []] = await read(sql`SELECT table_name, t.engine, transactions
        FROM information_schema.tables t LEFT JOIN information_schema.engines e ON e.engine = t.engine WHERE ${about(given)}`)
      if (name === undefined) return undefined
      const table = named(given.schema, name)
      const declared = await read(sql`SELECT column_name, data_type, is_nullable, column_default, extra,
          character_set_name, privileges, generation_expression
        FROM information_schema.columns WHERE ${about(table)} ORDER BY ordinal_position`)
      const columns = declared.map(
        ([
          column = '',
          type = '',
          nullable,
          initial,
          extra = '',
          charset,
          rights = '',
          computedFrom,
        ]): StoredColumn => ({
          name: column,
          type,
          kind: kinds.find(([pattern]) => pattern.test(type))?.[1] ?? 'other',
          nullable: nullable === 'YES',
          default: initial,
          computed: /(VIRTUAL|STORED) GENERATED|ROW (START|END)/i.test(extra),
          computedFrom,
          stamped: /on update/i.test(extra),
          unreadable: !rights.includes('select'),
          charset,
        }),
      )
      // The catalogue leaves out a column on which the account has no right at all.
      if (!(await isReadable(table)))
        columns.push({ name: '*', type: '', kind: 'other', nullable: true, unreadable: true })
      const parts =
        await read(sql`SELECT index_name, column_name, non_unique FROM information_schema.statistics
        WHERE ${about(table)} ORDER BY index_name <> 'PRIMARY', index_name, seq_in_index`)
      const uniques = [...groupBy(parts, ([index]) => index).values()]
        .filter((index) => index.every(([, column, repeats]) => column !== undefined && repeats === '0'))
        .map((index) => index.map(([, column = '']) => column))
      const triggers =
        await read(sql`SELECT trigger_name, LOWER(event_manipulation) AS event, action_timing, action_statement
        FROM information_schema.triggers WHERE ${about(table, 'event_object_schema', 'event_object_table')}`)
      const lasting = triggers.length > 0 ? await read([withoutRollback]) : []
      const routines = (triggers.length > 0 ? await read([ownRoutines]) : []).map(
        ([name = '', body = '']) => ({ name, body }),
      )
      const isGranted = (right: string): boolean => declared.some((row) => row[6]?.includes(right))
      return {
        ...table,
        view: engine === undefined,
        columns,
        uniques,
        key: keyAmong(uniques, columns),
        indexed: parts.flatMap(([, column]) => column ?? []),
        triggers: triggers.map(([own = '', event, timing, statement = '']) => {
          const source = withCalled(statement, routines)
          return {
            name: own,
            kind: 'trigger',
            event: event === 'insert' || event === 'update' ? event : 'delete',
            early: timing === 'BEFORE',
            changesRow: timing === 'BEFORE',
            source,
            outlastsRollback: lasting.find(([other = '']) => mentions(source, other))?.[0],
          }
        }),
        engineWithoutRollback: transactional === 'NO' ? engine : undefined,
        forbids: { insert: !isGranted('insert'), update: !isGranted('update') },
      }
    },
    references: (table) => foreignKeys((space) => about(table, space)),
    async referrers(table) {
      const all = await (everyKey ??= foreignKeys(userSchemas))
      const found = all.filter(({ target }) => tableId(target) === tableId(table))
      for (const reference of found)
        if ((reference.table.schema || !(await isComplete())) && !(await isReadable(reference.table)))
          reference.hidden = 'all'
      return found
    },
    isComplete,
  }
}
