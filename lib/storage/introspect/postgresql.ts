import { z } from 'zod'
import {
  groupBy,
  type CatalogueColumn,
  type CatalogueEnum,
  type CatalogueTable,
  type Note,
  type RunSql,
} from './catalogue'
import { parseDefault } from './defaults'
import { noteLeftOut, unreadable } from './notes'
import { filledColumns } from './triggers'

const types: Record<string, [type: string, native?: string]> = {
  int2: ['Int', 'SmallInt'],
  int4: ['Int'],
  int8: ['BigInt'],
  oid: ['Int', 'Oid'],
  float4: ['Float', 'Real'],
  float8: ['Float'],
  numeric: ['Decimal', 'Decimal'],
  money: ['Decimal', 'Money'],
  bool: ['Boolean'],
  text: ['String'],
  name: ['String'],
  varchar: ['String', 'VarChar'],
  bpchar: ['String', 'Char'],
  citext: ['String', 'Citext'],
  uuid: ['String', 'Uuid'],
  inet: ['String', 'Inet'],
  xml: ['String', 'Xml'],
  bit: ['String', 'Bit'],
  varbit: ['String', 'VarBit'],
  date: ['DateTime', 'Date'],
  time: ['DateTime', 'Time'],
  timetz: ['DateTime', 'Timetz'],
  timestamp: ['DateTime', 'Timestamp'],
  timestamptz: ['DateTime', 'Timestamptz'],
  json: ['Json', 'Json'],
  jsonb: ['Json'],
  bytea: ['Bytes'],
}

const names = z.array(z.string())
const owned = { owner: z.string(), name: z.string() }
const comment = z
  .string()
  .nullable()
  .transform((text) => text ?? undefined)

const tableRow = z.object({
  ...owned,
  schema: z.string(),
  view: z.boolean(),
  inherits: z.string().nullable(),
  readable: z.boolean(),
  ofExtension: z.boolean(),
  comment,
})
const tablesSql = `
  SELECT c.oid::text AS owner, c.relname AS name, n.nspname AS schema, c.relkind IN ('v', 'm') AS view,
    (SELECT p.relname::text FROM pg_inherits JOIN pg_class p ON p.oid = inhparent
      WHERE inhrelid = c.oid AND inhseqno = 1) AS inherits,
    has_schema_privilege(n.oid, 'USAGE')
      AND (has_table_privilege(c.oid, 'SELECT') OR has_any_column_privilege(c.oid, 'SELECT')) AS readable,
    EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')
      AS "ofExtension",
    obj_description(c.oid, 'pg_class') AS comment
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'f', 'v', 'm') AND NOT c.relispartition
    AND n.nspname !~ '^(pg_|information_schema$)'
  ORDER BY c.relname, n.nspname`

const columnRow = z.object({
  ...owned,
  type: z.string(),
  typeSchema: z.string(),
  formatted: z.string(),
  declared: z.string(),
  ordered: z.boolean(),
  withheld: z.boolean(),
  labels: names,
  list: z.boolean(),
  required: z.boolean(),
  identity: z.boolean(),
  computed: z.boolean(),
  default: z.string().nullable(),
  comment,
})
const orderedTypes = `SELECT opcintype FROM pg_opclass JOIN pg_am am ON am.oid = opcmethod
  WHERE amname = 'btree' AND opcdefault UNION ALL SELECT 'cidr'::regtype::oid`
const uniqueColumns = `SELECT indrelid, unnest((indkey::int2[])[:indnkeyatts - 1]) FROM pg_index WHERE indisunique`
// A domain counts as the type that it is built on, and an array as a list of its element.
const columnsSql = `
  WITH RECURSIVE bases AS (
    SELECT oid, oid AS base, -1 AS modifier, false AS required FROM pg_type WHERE typtype <> 'd'
    UNION ALL
    SELECT d.oid, b.base, greatest(d.typtypmod, b.modifier), d.typnotnull OR b.required
    FROM pg_type d JOIN bases b ON b.oid = d.typbasetype
  )
  SELECT a.attrelid::text AS owner, a.attname AS name, e.typname AS type, n.nspname AS "typeSchema",
    format_type(e.oid, greatest(a.atttypmod, b.modifier)) AS formatted,
    format_type(a.atttypid, a.atttypmod) AS declared,
    e.typtype IN ('r', 'm') OR e.oid IN (${orderedTypes}) OR (a.attrelid, a.attnum) IN (${uniqueColumns}) AS ordered,
    NOT has_column_privilege(a.attrelid, a.attnum, 'SELECT') AS withheld,
    ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = e.oid ORDER BY enumsortorder) AS labels,
    e.oid <> t.oid AS list, a.attnotnull OR b.required AS required,
    a.attidentity <> '' AS identity, a.attgenerated <> '' AS computed,
    coalesce(pg_get_expr(d.adbin, d.adrelid), declared.typdefault) AS default,
    col_description(a.attrelid, a.attnum) AS comment
  FROM pg_attribute a
  JOIN pg_type declared ON declared.oid = a.atttypid
  JOIN bases b ON b.oid = a.atttypid
  JOIN pg_type t ON t.oid = b.base
  JOIN pg_type e ON e.oid = CASE t.typcategory WHEN 'A' THEN t.typelem ELSE t.oid END
  JOIN pg_namespace n ON n.oid = e.typnamespace
  LEFT JOIN pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum
  WHERE a.attnum > 0 AND NOT a.attisdropped AND a.attrelid IN (SELECT owner::oid FROM (${tablesSql}) listed WHERE readable)
  ORDER BY a.attnum`

const columnNames = (table: string, numbers: string): string => `ARRAY(
  SELECT attname::text FROM unnest(${numbers}) WITH ORDINALITY AS k(number, place)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY place)`

const indexRow = z.object({ ...owned, kind: z.enum(['id', 'unique', 'index']), columns: names })
const indexesSql = `
  SELECT indrelid::text AS owner, c.relname AS name, ${columnNames('indrelid', '(indkey::int2[])[:indnkeyatts - 1]')} AS columns,
    CASE WHEN indisprimary THEN 'id' WHEN indisunique THEN 'unique' ELSE 'index' END AS kind
  FROM pg_index JOIN pg_class c ON c.oid = indexrelid JOIN pg_am am ON am.oid = c.relam
  WHERE indisvalid AND indpred IS NULL AND indexprs IS NULL AND am.amname = 'btree'
  ORDER BY c.relname`

const action = (code: string): string => `CASE ${code} WHEN 'c' THEN 'CASCADE' WHEN 'r' THEN 'RESTRICT'
  WHEN 'n' THEN 'SET NULL' WHEN 'd' THEN 'SET DEFAULT' ELSE 'NO ACTION' END`

const foreignKeyRow = z.object({
  ...owned,
  columns: names,
  target: z.tuple([z.string(), z.string()]).transform(([schema, name]) => ({ schema, name })),
  references: names,
  onDelete: z.string(),
  onUpdate: z.string(),
})
const foreignKeysSql = `
  SELECT conrelid::text AS owner, conname AS name, ${columnNames('conrelid', 'conkey')} AS columns,
    ARRAY[n.nspname, c.relname]::text[] AS target,
    ${columnNames('confrelid', 'confkey')} AS references,
    ${action('confdeltype')} AS "onDelete", ${action('confupdtype')} AS "onUpdate"
  FROM pg_constraint JOIN pg_class c ON c.oid = confrelid JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE contype = 'f' ORDER BY conname`

const triggerRow = z.object({ owner: z.string(), body: z.string(), argument: z.string() })
// A function that serves any table, such as `tsvector_update_trigger`, is told its column by its first argument.
const triggersSql = `
  SELECT tgrelid::text AS owner, prosrc AS body,
    CASE WHEN lanname IN ('c', 'internal') OR prosrc ~* 'new[[:space:]]*:?='
      THEN split_part(encode(tgargs, 'escape'), chr(92) || '000', 1) ELSE '' END AS argument
  FROM pg_trigger JOIN pg_proc p ON p.oid = tgfoid JOIN pg_language l ON l.oid = prolang
  WHERE tgtype & 7 = 7 AND tgenabled IN ('O', 'A')`

function typeOf(
  row: z.infer<typeof columnRow>,
  enums: Map<string, CatalogueEnum>,
): Pick<CatalogueColumn, 'type' | 'native' | 'list' | 'databaseType'> {
  if (row.labels.length > 0) {
    const type = enums.get(row.formatted) ?? { name: row.type, schema: row.typeSchema, values: row.labels }
    enums.set(row.formatted, type)
    return { type }
  }
  const [type = null, native] = types[row.type] ?? []
  if (type === null) return { type, list: false, databaseType: { name: row.declared, ordered: row.ordered } }
  const [size = '', first, second = '0'] = /\((\d+)(?:,(\d+))?\)/.exec(row.formatted) ?? []
  // With no length, `bpchar` holds any text, where Prisma's `Char` holds one character.
  if (!native || (native === 'Char' && !size)) return { type }
  return { type, native: Number(second) > Number(first) ? native : native + size }
}

function columnOf(
  row: z.infer<typeof columnRow>,
  filled: string[],
  enums: Map<string, CatalogueEnum>,
): CatalogueColumn {
  return {
    name: row.name,
    list: row.list,
    ...typeOf(row, enums),
    nullable: !row.required,
    default: row.identity ? 'autoincrement' : row.computed ? 'database' : parseDefault(row.default),
    computed: row.computed,
    filledByTrigger: filled.includes(row.name.toLowerCase()),
    withheld: row.withheld,
    comment: row.comment,
  }
}

/** Reads some schemas, or else all that the user may use. */
export async function readPostgresql(
  run: RunSql,
  schemas: string[] | undefined,
  note: Note,
): Promise<CatalogueTable[]> {
  const byTable = async <Row extends { owner: string }>(
    sql: string,
    row: z.ZodType<Row>,
  ): Promise<Map<string, Row[]>> => groupBy(z.array(row).parse(await run(sql)), ({ owner }) => owner)
  const all = z.array(tableRow).parse(await run(tablesSql))
  const columns = await byTable(columnsSql, columnRow)
  const indexes = await byTable(indexesSql, indexRow)
  const foreignKeys = await byTable(foreignKeysSql, foreignKeyRow)
  const triggers = await byTable(triggersSql, triggerRow)
  const enums = new Map<string, CatalogueEnum>()
  // Inlay's own store may share the database, and holds password hashes and sign-ins.
  const stores = all.filter(({ name }) => name === 'inlay_migration').map((table) => table.schema)
  const tables = all.filter(({ schema }) => (schemas?.includes(schema) ?? true) && !stores.includes(schema))
  const own = tables.filter(({ ofExtension }) => !ofExtension)
  noteLeftOut(
    note,
    tables.filter(({ ofExtension }) => ofExtension),
    'installed by an extension',
  )
  noteLeftOut(
    note,
    own.filter(({ readable }) => !readable),
    unreadable,
  )
  return own
    .filter(({ readable }) => readable)
    .map(({ owner, name, schema, view, inherits, comment }) => {
      const rows = columns.get(owner) ?? []
      const filled = (triggers.get(owner) ?? []).flatMap(({ body, argument }) => [
        ...filledColumns(body),
        argument.toLowerCase(),
      ])
      return {
        name,
        schema,
        view,
        inherits: inherits ?? undefined,
        comment,
        partial: rows.some(({ withheld }) => withheld),
        indexes: indexes.get(owner) ?? [],
        foreignKeys: foreignKeys.get(owner) ?? [],
        columns: rows.map((row) => columnOf(row, filled, enums)),
      }
    })
}
