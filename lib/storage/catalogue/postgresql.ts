import type { Connection } from '@/lib/storage/sql/connection'
import { parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { keyAmong } from './names'
import type { CatalogueReader, Reference, StoredTable, TableName } from './types'

/** `own` is the table, and `family` is it with all that inherit from it or are its partitions. */
const withFamily = ({ name, schema }: TableName): Sql => sql`WITH RECURSIVE own AS (
    SELECT c.oid, c.relname, c.relkind, c.relnamespace, n.nspname
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relname = ${parameter(name)} AND n.nspname = ${parameter(schema)}
  ), family AS (SELECT oid FROM own UNION SELECT inhrelid FROM pg_inherits JOIN family ON inhparent = family.oid)`

const namesOf = (table: string, numbers: string): string => `ARRAY(
  SELECT attname FROM unnest(${numbers}) WITH ORDINALITY AS k(number, place)
  JOIN pg_attribute ON attrelid = ${table} AND attnum = number ORDER BY place)`

const columns = `SELECT coalesce(json_agg(json_build_object(
    'name', attname, 'type', format_type(atttypid, atttypmod), 'nullable', NOT attnotnull,
    'kind', CASE WHEN t.oid = 'bytea'::regtype THEN 'bytes' WHEN t.typcategory = 'S' THEN 'text'
      WHEN t.typcategory IN ('N', 'B', 'E') THEN 'number' WHEN t.typcategory IN ('D', 'T') THEN 'time' ELSE 'other' END,
    'default', CASE WHEN attidentity <> '' THEN format('nextval(%L::regclass)',
        pg_get_serial_sequence(format('%I.%I', own.nspname, own.relname), attname))
      WHEN atthasdef THEN (SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = attrelid AND adnum = attnum) END,
    'computedFrom', (SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE attgenerated <> '' AND adrelid = attrelid AND adnum = attnum),
    'computed', attgenerated <> '', 'unreadable', NOT has_column_privilege(attrelid, attnum, 'SELECT')
  ) ORDER BY attnum), '[]')
  FROM pg_attribute JOIN pg_type t ON t.oid = atttypid WHERE attrelid = own.oid AND attnum > 0 AND NOT attisdropped`

const indexes = `SELECT coalesce(json_agg(json_build_object(
    'columns', ${namesOf('indrelid', '(indkey::int2[])[:indnkeyatts - 1]')},
    'unique', indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL
  ) ORDER BY indisprimary DESC, indexrelid), '[]')
  FROM pg_index JOIN pg_class i ON i.oid = indexrelid WHERE indrelid = own.oid AND i.relam = 403`

// Only a volatile routine can write, and those in C (languages 12 and 13) have no source.
const triggerSource = `WITH RECURSIVE called AS (
    SELECT oid, prosrc COLLATE "C" AS body FROM pg_proc WHERE oid = tgfoid
    UNION SELECT p.oid, pg_get_functiondef(p.oid) COLLATE "C" FROM called JOIN pg_proc p ON proname = ANY (ARRAY(
      SELECT unnest(ARRAY[word[1], lower(word[1])])::name
      FROM regexp_matches(body, '([^[:space:].,;=()"]+)"{0,1}[[:space:]]*[(]', 'g') AS word))
    WHERE provolatile = 'v' AND prolang NOT IN (12, 13)
  ) SELECT string_agg(body, ';') FROM called`

const triggers = `SELECT coalesce(json_agg(DISTINCT to_jsonb(found)), '[]') FROM (
    SELECT tgname AS name, 'trigger' AS kind, event, tgtype & 3 = 3 AS early, tgtype & 3 = 3 AS "changesRow",
      (${triggerSource}) AS source,
      (SELECT format('%s.%I', connamespace::regnamespace, conname) FROM pg_constraint
        WHERE oid = tgconstraint AND condeferred) AS "deferredAs"
    FROM pg_trigger JOIN (VALUES (4, 'insert'), (8, 'delete'), (16, 'update')) AS events(mask, event) ON tgtype & mask > 0
    WHERE tgrelid IN (SELECT oid FROM family) AND NOT tgisinternal AND tgenabled IN ('O', 'A')
    UNION ALL
    SELECT rulename, 'rule', CASE ev_type WHEN '2' THEN 'update' WHEN '3' THEN 'insert' ELSE 'delete' END, is_instead, is_instead,
      substring(pg_get_ruledef(oid) FROM ' DO (.*)'), NULL
    FROM pg_rewrite WHERE ev_class = own.oid AND ev_type <> '1' AND ev_enabled IN ('O', 'A')
  ) AS found`

const ancestors = `WITH RECURSIVE above AS (
    SELECT inhparent AS oid, 1 AS depth FROM pg_inherits WHERE inhrelid = own.oid
    UNION ALL SELECT inhparent, depth + 1 FROM pg_inherits JOIN above ON inhrelid = above.oid
  ) SELECT json_agg(json_build_object('name', relname, 'schema', nspname) ORDER BY depth)
  FROM above JOIN pg_class c ON c.oid = above.oid JOIN pg_namespace n ON n.oid = relnamespace`

const description = `SELECT json_strip_nulls(json_build_object(
    'name', relname, 'schema', nspname, 'view', relkind IN ('v', 'm'), 'partitioned', relkind = 'p',
    'inherited', relkind <> 'p' AND (SELECT count(*) FROM family) > 1,
    'forbids', json_build_object('insert', NOT has_any_column_privilege(own.oid, 'INSERT'),
      'update', NOT has_any_column_privilege(own.oid, 'UPDATE')),
    'columns', (${columns}), 'indexes', (${indexes}), 'triggers', (${triggers}), 'ancestors', (${ancestors}),
    'unprovenChecks', (SELECT json_agg(pg_get_expr(conbin, conrelid)) FROM pg_constraint
      WHERE conrelid = own.oid AND contype = 'c' AND NOT convalidated)
  ))::text FROM own`

const action = (code: string): string => `CASE ${code} WHEN 'c' THEN 'Cascade' WHEN 'r' THEN 'Restrict'
  WHEN 'n' THEN 'SetNull' WHEN 'd' THEN 'SetDefault' ELSE 'NoAction' END`

// An operator is named with its schema, since `citext`'s may be off the search path. The target's collation decides.
const operators = `ARRAY(
  SELECT coalesce((SELECT format('COLLATE %s.%I ', collnamespace::regnamespace, collname) FROM pg_collation l
      JOIN pg_attribute a ON a.attcollation = l.oid WHERE a.attrelid = confrelid AND a.attnum = number), '')
    || format('OPERATOR(%s.%s)', oprnamespace::regnamespace, oprname)
  FROM unnest(conpfeqop, confkey) WITH ORDINALITY AS k(id, number, place) JOIN pg_operator o ON o.oid = id ORDER BY place)`

// Servers before 15 have no `confdelsetcols`, so it is not named as a column.
const cleared = `(SELECT json_agg(attname) FROM pg_attribute
  WHERE attrelid = conrelid AND to_jsonb(f) -> 'confdelsetcols' @> to_jsonb(attnum))`

const foreignKeys = `SELECT json_strip_nulls(json_build_object(
    'table', json_build_object('name', c.relname, 'schema', cn.nspname), 'columns', ${namesOf('conrelid', 'conkey')},
    'target', json_build_object('name', t.relname, 'schema', tn.nspname), 'targetColumns', ${namesOf('confrelid', 'confkey')},
    'onDelete', ${action('confdeltype')}, 'onUpdate', ${action('confupdtype')},
    'cleared', ${cleared}, 'operators', ${operators}, 'proven', convalidated,
    'hidden', CASE WHEN NOT has_schema_privilege(cn.oid, 'USAGE')
        OR EXISTS (SELECT FROM unnest(conkey) AS number WHERE NOT has_column_privilege(conrelid, number, 'SELECT')) THEN 'all'
      WHEN row_security_active(conrelid) THEN 'some' END
  ))::text
  FROM pg_constraint f
  JOIN pg_class c ON c.oid = conrelid JOIN pg_namespace cn ON cn.oid = c.relnamespace
  JOIN pg_class t ON t.oid = confrelid JOIN pg_namespace tn ON tn.oid = t.relnamespace
  WHERE contype = 'f'`

type Description = Omit<StoredTable, 'key' | 'uniques' | 'indexed'> & {
  indexes: { columns: string[]; unique: boolean }[]
}

export function postgresqlCatalogue(connection: Connection): CatalogueReader {
  const read = async <T>(statement: Sql): Promise<T[]> =>
    (await connection.probe(statement)).map(([json]) => JSON.parse(String(json)))
  return {
    async describe(name) {
      const [found] = await read<Description>(sql`${withFamily(name)} ${description}`)
      if (!found) return undefined
      const { indexes, ...table } = found
      const uniques = indexes.filter(({ unique }) => unique).map((index) => index.columns)
      const indexed = indexes.flatMap((index) => index.columns)
      return { ...table, uniques, indexed, key: keyAmong(uniques, table.columns) }
    },
    // A foreign key to a partitioned table is repeated for each partition, with its parent on the same table.
    references: (table) =>
      read<Reference>(sql`${withFamily(table)} ${foreignKeys} AND conrelid = (SELECT oid FROM own)
        AND NOT EXISTS (SELECT FROM pg_constraint p WHERE p.oid = f.conparentid AND p.conrelid = f.conrelid)
        ORDER BY conname`),
    referrers: (table) =>
      read<Reference>(sql`${withFamily(table)} ${foreignKeys}
        AND confrelid IN (SELECT oid FROM ${table.partitioned ? 'family' : 'own'})
        AND NOT EXISTS (SELECT FROM pg_constraint p WHERE p.oid = f.conparentid AND p.confrelid IN (SELECT oid FROM family))
        ORDER BY c.relname, conname`),
    isComplete: async () => true,
  }
}
