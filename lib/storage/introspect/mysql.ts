import { z } from 'zod'
import {
  groupBy,
  type CatalogueColumn,
  type CatalogueDefault,
  type CatalogueIndex,
  type CatalogueTable,
  type ForeignKey,
  type Note,
  type RunSql,
} from './catalogue'
import { parseDefault } from './defaults'
import { noteLeftOut, unreadable } from './notes'
import { filledColumns } from './triggers'

const nativesByType = {
  Int: ['TinyInt', 'SmallInt', 'MediumInt', 'Int', 'Year'],
  BigInt: ['BigInt'],
  Float: ['Float', 'Double'],
  Decimal: ['Decimal'],
  String: ['Char', 'VarChar', 'TinyText', 'Text', 'MediumText', 'LongText'],
  DateTime: ['Date', 'Time', 'DateTime', 'Timestamp'],
  Bytes: ['Bit', 'Binary', 'VarBinary', 'TinyBlob', 'Blob', 'MediumBlob', 'LongBlob'],
  Json: ['Json'],
}
const types = new Map(
  Object.entries(nativesByType).flatMap(([type, natives]) =>
    natives.map((native) => [native.toLowerCase(), { type, native }]),
  ),
)
const readAsText = ['set', 'uuid', 'inet4', 'inet6']

const text = z.string()
const owned = { owner: text, name: text }

const tableRow = z.object({ name: text, kind: text, comment: text, engine: text.nullable() })
const tablesSql = `SELECT table_name AS name, table_type AS kind, table_comment AS comment,
    (SELECT e.engine FROM information_schema.engines e WHERE e.engine = tables.engine AND transactions = 'NO') AS engine
  FROM information_schema.tables WHERE table_schema = DATABASE() AND table_type <> 'SEQUENCE' ORDER BY table_name`

const columnRow = z.object({
  ...owned,
  type: text,
  nullable: text,
  initial: text.nullable(),
  extra: text,
  rights: text,
  comment: text,
})
const columnsSql = `SELECT table_name AS owner, column_name AS name, column_type AS type, is_nullable AS nullable,
    column_default AS initial, extra AS extra, privileges AS rights, column_comment AS comment
  FROM information_schema.columns WHERE table_schema = DATABASE() ORDER BY ordinal_position`

const indexRow = z.object({
  ...owned,
  field: text.nullable(),
  repeats: z.coerce.number(),
  part: z.coerce.number(),
})
const indexesSql = `SELECT table_name AS owner, index_name AS name, column_name AS field, non_unique AS repeats,
    sub_part AS part
  FROM information_schema.statistics WHERE table_schema = DATABASE() AND index_type IN ('BTREE', 'HASH')
  ORDER BY index_name, seq_in_index`

const foreignKeyRow = z.object({
  ...owned,
  field: text,
  target: text,
  reference: text,
  onDelete: text,
  onUpdate: text,
})
const foreignKeysSql = `SELECT k.table_name AS owner, k.constraint_name AS name, k.column_name AS field,
    k.referenced_table_name AS target, k.referenced_column_name AS reference,
    r.delete_rule AS onDelete, r.update_rule AS onUpdate
  FROM information_schema.key_column_usage k JOIN information_schema.referential_constraints r
    ON r.constraint_name = k.constraint_name AND r.table_name = k.table_name
  WHERE k.table_schema = DATABASE() AND r.constraint_schema = DATABASE() AND k.referenced_table_schema = DATABASE()
  ORDER BY k.constraint_name, k.ordinal_position`

const triggersSql = `SELECT event_object_table AS owner, action_statement AS body FROM information_schema.triggers
  WHERE event_object_schema = DATABASE() AND event_manipulation = 'INSERT' AND action_timing = 'BEFORE'`

/** The catalogue hides a column on which the user has no privilege at all, so only the grants tell of it. */
const columnGrantsSql = `SELECT DISTINCT table_name AS owner FROM information_schema.column_privileges
  WHERE table_schema = DATABASE() AND privilege_type = 'SELECT' AND REPLACE(grantee, '''', '') = CURRENT_USER()`

const isComputed = (extra: string): boolean => /(VIRTUAL|STORED) GENERATED/.test(extra)

/** MariaDB's JSON is `longtext` with a check that is named after the column. */
const jsonColumnsSql = `SELECT table_name AS owner, constraint_name AS name FROM information_schema.check_constraints
  WHERE constraint_schema = DATABASE() AND check_clause = CONCAT('json_valid(\`', constraint_name, '\`)')`

function typeOf({
  owner,
  name,
  type: declared,
}: z.infer<typeof columnRow>): Pick<CatalogueColumn, 'type' | 'native' | 'databaseType'> {
  const [, base = '', size = ''] = /^(\w+)(\([\d,]+\))?/.exec(declared) ?? []
  if (declared === 'tinyint(1)') return { type: 'Boolean' }
  if (declared === 'bit(1)') return { type: 'Boolean', native: 'Bit(1)' }
  if (readAsText.includes(base)) return { type: 'String' }
  if (base === 'enum') {
    const values = [...declared.matchAll(/'((?:[^']|'')*)'/g)].map(([, value = '']) =>
      value.replace(/''|\\\\/g, (pair) => pair.charAt(0)),
    )
    return { type: { name: `${owner}_${name}`, values } }
  }
  const known = types.get(base)
  if (!known) return { type: null, databaseType: { name: declared } }
  const { type, native } = known
  // The size of a number is only a width to display it in.
  if (base.endsWith('int'))
    return { type, native: declared.includes('unsigned') ? `Unsigned${native}` : native }
  return type === 'Int' || type === 'Float' ? known : { type, native: native + size }
}

function defaultOf(
  { initial, extra }: z.infer<typeof columnRow>,
  mariadb: boolean,
): CatalogueDefault | undefined {
  if (extra.includes('auto_increment')) return 'autoincrement'
  // The catalogue shows a character beyond its own set as a question mark.
  if (isComputed(extra) || initial?.includes('?')) return 'database'
  const isSql =
    mariadb || initial === null || extra.includes('DEFAULT_GENERATED') || /^current_timestamp/i.test(initial)
  return isSql ? parseDefault(initial) : { literal: initial }
}

function indexesOf(rows: z.infer<typeof indexRow>[]): CatalogueIndex[] {
  return [...groupBy(rows, (row) => row.name)].flatMap(([name, parts]): CatalogueIndex[] => {
    const columns = parts.flatMap((part) => part.field ?? [])
    if (name === 'PRIMARY') return [{ kind: 'id', columns }]
    return columns.length < parts.length
      ? []
      : [{ name, kind: parts[0].repeats ? 'index' : 'unique', columns }]
  })
}

function foreignKeysOf(rows: z.infer<typeof foreignKeyRow>[]): ForeignKey[] {
  return [...groupBy(rows, (row) => row.name)].map(([name, parts]) => ({
    name,
    columns: parts.map((part) => part.field),
    target: { name: parts[0].target },
    references: parts.map((part) => part.reference),
    onDelete: parts[0].onDelete,
    onUpdate: parts[0].onUpdate,
  }))
}

export async function readMysql(run: RunSql, note: Note): Promise<CatalogueTable[]> {
  const byTable = async <Row extends { owner: string }>(
    sql: string,
    row: z.ZodType<Row>,
  ): Promise<Map<string, Row[]>> => groupBy(z.array(row).parse(await run(sql)), ({ owner }) => owner)
  const mariadb = (await run("SELECT 1 FROM DUAL WHERE VERSION() LIKE '%MariaDB%'")).length > 0
  const tables = z.array(tableRow).parse(await run(tablesSql))
  const columns = await byTable(columnsSql, columnRow)
  const indexes = await byTable(indexesSql, indexRow)
  const foreignKeys = await byTable(foreignKeysSql, foreignKeyRow)
  const json = mariadb ? await byTable(jsonColumnsSql, z.object(owned)) : undefined
  const triggers = await byTable(triggersSql, z.object({ owner: text, body: text.nullable() }))
  const filled = new Map(
    [...triggers].map(([owner, rows]) => [owner, rows.flatMap(({ body }) => filledColumns(body ?? ''))]),
  )
  const granted = await byTable(columnGrantsSql, z.object({ owner: text }))
  const isWithheld = ({ rights }: z.infer<typeof columnRow>): boolean => !rights.includes('select')
  const isClosed = ({ name }: { name: string }): boolean => columns.get(name)?.every(isWithheld) ?? false
  noteLeftOut(note, tables.filter(isClosed), unreadable)

  return tables
    .filter((table) => !isClosed(table))
    .map(({ name, kind, comment, engine }) => ({
      name,
      partial: granted.has(name) || columns.get(name)?.some(isWithheld),
      view: kind === 'VIEW',
      engineWithoutRollback: engine ?? undefined,
      comment: kind === 'VIEW' ? undefined : comment,
      indexes: indexesOf(indexes.get(name) ?? []),
      foreignKeys: foreignKeysOf(foreignKeys.get(name) ?? []),
      columns: (columns.get(name) ?? []).map((row) => ({
        name: row.name,
        ...(row.type === 'longtext' && json?.get(name)?.some((check) => check.name === row.name)
          ? { type: 'Json' }
          : typeOf(row)),
        nullable: row.nullable === 'YES',
        default: defaultOf(row, mariadb),
        computed: isComputed(row.extra),
        filledByTrigger: filled.get(name)?.includes(row.name.toLowerCase()),
        withheld: isWithheld(row),
        keyLength: indexes.get(name)?.find((index) => index.field === row.name && index.part > 0)?.part,
        comment: row.comment,
      })),
    }))
}
