import { groupBy } from '@/lib/model/collections/grouping'
import type { Connection } from '@/lib/storage/sql/connection'
import { backticked, parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { findNamed, keyAmong } from './names'
import { mentions } from './triggers'
import { actionNamed, type CatalogueReader, type Reference, type StoredColumn, type Trigger } from './types'

/** Strings, quoted names and comments, in which a keyword means nothing. */
const inert = /'(?:[^']|'')*'|"(?:[^"]|"")*"|`[^`]*`|\[[^\]]*\]|--.*|\/\*[^]*?\*\//g
const keywordsOf = (definition: string): string =>
  definition.replace(inert, (text) => (/^[-/]/.test(text) ? ' ' : ' _ '))

const kinds: [RegExp, StoredColumn['kind']][] = [
  [/date|time/, 'time'],
  [/int|real|floa|doub|dec|num|bool/, 'number'],
  [/blob/, 'bytes'],
]

/** A column's own part of a CREATE TABLE, or else all of it. */
function definitionOf(column: string, table: string): string {
  const parts = ['']
  let depth = 0
  for (const [token] of table.matchAll(new RegExp(`${inert.source}|[^]`, 'g'))) {
    depth += Number(token === '(') - Number(token === ')')
    if (depth === 1 && (token === ',' || token === '(')) parts.push('')
    else parts[parts.length - 1] += token
  }
  const isOwn = (part: string): boolean => mentions(part.trim().slice(0, column.length + 2), column)
  return parts.slice(1).find(isOwn) ?? table
}

function triggerOf(name: string, definition: string): Trigger {
  const [, timing = '', event = ''] =
    /\b(before|after|instead\s+of)?\s*\b(insert|update|delete)\b/.exec(
      keywordsOf(definition).toLowerCase(),
    ) ?? []
  return {
    name,
    kind: 'trigger',
    event: event === 'insert' || event === 'update' ? event : 'delete',
    early: timing !== 'after',
    changesRow: true,
    source: definition.replace(/^[^]*?\bbegin\b/i, ''),
  }
}

export function sqliteCatalogue(connection: Connection): CatalogueReader {
  /** Through JSON, since the adapter converts a column by its first value. */
  async function read<Row extends unknown[]>(list: string, from: Sql): Promise<Row[]> {
    const rows = await connection.probe(sql`SELECT json_array(${list}) AS found FROM ${from}`)
    return rows.map(([json]) => JSON.parse(String(json)))
  }

  /** A foreign key may spell its target in any letter case, and may leave out the columns of a primary key. */
  async function foreignKeys(condition: Sql): Promise<Reference[]> {
    const rows = await read<[string, number, string, string, string | null, string, string]>(
      `own.name, f.id, f."from", target.name,
        (SELECT name FROM pragma_table_xinfo(target.name) WHERE iif(f."to" IS NULL, pk = f.seq + 1, name = f."to" COLLATE NOCASE)),
        f.on_delete, f.on_update`,
      sql`sqlite_master AS own, pragma_foreign_key_list(own.name) AS f
        JOIN sqlite_master AS target ON target.type = 'table' AND target.name = f."table" COLLATE NOCASE
        WHERE own.type = 'table' AND own.sql NOT LIKE 'CREATE VIRTUAL%' AND ${condition} ORDER BY own.name, f.id DESC, f.seq`,
    )
    return [...groupBy(rows, ([table, id]) => `${id} ${table}`).values()].flatMap((parts) => {
      const [table = '', , , target = '', , onDelete = '', onUpdate = ''] = parts[0] ?? []
      const targetColumns = parts.flatMap((part) => part[4] ?? [])
      if (targetColumns.length < parts.length) return []
      return {
        table: { name: table },
        columns: parts.map((part) => part[2]),
        target: { name: target },
        targetColumns,
        onDelete: actionNamed(onDelete),
        onUpdate: actionNamed(onUpdate),
      }
    })
  }

  return {
    async describe(given) {
      const objects = await read<[string, string, string]>(
        'type, name, sql',
        sql`sqlite_master WHERE tbl_name = ${parameter(given.name)} COLLATE NOCASE AND type <> 'index'`,
      )
      const [, name, definition] = objects.find(([type]) => type !== 'trigger') ?? []
      if (name === undefined || definition === undefined) return undefined
      const keywords = keywordsOf(definition)
      const declared = await read<[string, string, number, string | null, number, number]>(
        'name, lower(type), "notnull", dflt_value, pk, hidden',
        sql`pragma_table_xinfo(${parameter(name)}) WHERE hidden <> 1 ORDER BY cid`,
      )
      const parts = await read<[string, string | null, number, string]>(
        'l.name, i.name, l."unique" AND NOT l.partial, l.origin',
        sql`pragma_index_list(${parameter(name)}) AS l, pragma_index_info(l.name) AS i ORDER BY l.seq DESC, i.seqno`,
      )
      const primary = declared.filter((row) => row[4] > 0).sort((a, b) => a[4] - b[4])
      const primaryKey = primary.map(([column]) => column)
      const isRowid = primary.length > 0 && !parts.some(([, , , origin]) => origin === 'pk')
      // Any other primary key can hold NULL, though it seldom does.
      const nulls = primary
        .filter((row) => !row[2] && !isRowid)
        .map(([column]) => `${backticked(column)} IS NULL`)
      const holdsNull =
        nulls.length > 0 &&
        (await read('1', [`${backticked(name)} WHERE ${nulls.join(' OR ')} LIMIT 1`])).length > 0
      const columns = declared.map(([column, type, notNull, initial, pk, hidden]): StoredColumn => ({
        name: column,
        type,
        kind: kinds.find(([pattern]) => pattern.test(type))?.[1] ?? 'text',
        nullable: !notNull && (!pk || holdsNull),
        default: initial ?? undefined,
        computed: hidden > 1,
        computedFrom: hidden > 1 ? definitionOf(column, definition) : undefined,
      }))
      const indexes = [...groupBy(parts, ([index]) => index).values()]
        .filter((index) => index.every(([, column, unique]) => column !== null && unique))
        .map((index) => index.map(([, column]) => column ?? ''))
      const uniques = primary.length > 0 ? [primaryKey, ...indexes] : indexes
      const hasOwnRowid = !isRowid && !/\bwithout\s+rowid\b|^create\s+(virtual|view)\b/i.test(keywords)
      const isFree = (alias: string): boolean => !findNamed(columns, alias, (column) => column.name)
      return {
        name,
        view: objects.some(([type]) => type === 'view'),
        columns,
        uniques,
        key: keyAmong(uniques, columns),
        indexed: [...primaryKey, ...parts.flatMap(([, column]) => column ?? [])],
        triggers: objects.flatMap(([type, own, text]) => (type === 'trigger' ? triggerOf(own, text) : [])),
        resolvesConflicts: /\bon\s+conflict\b/i.test(keywords),
        hasLooseChecks: /\bcheck\s*\(/i.test(keywords),
        rowid: hasOwnRowid ? ['_rowid_', 'rowid', 'oid'].find(isFree) : undefined,
      }
    },
    references: ({ name }) => foreignKeys(sql`own.name = ${parameter(name)}`),
    referrers: ({ name }) => foreignKeys(sql`target.name = ${parameter(name)}`),
    isComplete: async () => true,
  }
}
