import type { Column } from '@/lib/model/values/column'
import type { Scalar } from '@/lib/model/wire/values'
import type { Dialect } from '@/lib/storage/sql/driver'
import { caseVariants, isAscii } from '@/lib/storage/sql/letter-case'
import { likePattern, parameter, sql, type Sql } from '@/lib/storage/sql/sql'

export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

/** As text wherever the adapter would lose something: microseconds, an offset, a sign before a currency. */
function read({ type, native, list }: Column, ref: string): string {
  const brackets = list ? '[]' : ''
  const whole = list ? '::text' : ''
  if (type === 'bytes' || type === 'boolean' || native === 'Inet') return ref + whole
  return `${ref}${native === 'Money' ? `::numeric${brackets}` : ''}::text${brackets}${whole}`
}

/** The server parses each parameter from text, as the type of the column beside it. */
function bind({ type, native, list }: Column, value: Scalar | Scalar[]): Sql {
  const item = (scalar: Scalar): unknown =>
    type === 'bytes' ? Buffer.from(String(scalar), 'base64') : scalar
  const bound = parameter(Array.isArray(value) ? value.map(item) : list ? value : item(value))
  const brackets = Array.isArray(value) || list ? '[]' : ''
  return native === 'Money' ? sql`${bound}::numeric${brackets}::money${brackets}` : bound
}

export function postgresqlDialect(defaultSchema: string, hasTrigrams: boolean): Dialect {
  // The C collation is several times faster, but would hide a trigram index from the planner.
  const collation = hasTrigrams ? '' : ' COLLATE "C"'
  return {
    quote,
    placeholder: (position) => `$${position}`,
    tableName: ({ dbName, dbSchema = defaultSchema }) => `${quote(dbSchema)}.${quote(dbName)}`,
    read,
    bind,
    oneOf(column, ref, values) {
      const [only] = values
      const single = values.length === 1 && only !== undefined
      return single ? sql`${ref} = ${bind(column, only)}` : sql`${ref} = ANY(${bind(column, values)})`
    },
    matches(ref, text, anchored) {
      const subject = `${ref}::text${collation}`
      if (isAscii(text)) return sql`${subject} ILIKE ${parameter(likePattern(text, anchored))} ESCAPE '!'`
      // ILIKE knows only the letters of the database's locale, which may be plain ASCII.
      const letters = caseVariants(text).map((forms) =>
        forms.length > 1 ? `(?:${forms.join('|')})` : forms.join('').replace(/[$()*+.?[\\\]^{|}]/, '\\$&'),
      )
      return sql`${subject} ~ ${parameter((anchored ? '^' : '') + letters.join(''))}`
    },
    // Unlike FOR UPDATE, this lets other transactions add children to the row.
    lockClause: (tableRef, forRemoval) => ` FOR ${forRemoval ? '' : 'NO KEY '}UPDATE OF ${tableRef}`,
    skipDuplicates: () => 'ON CONFLICT DO NOTHING',
    returning: true,
  }
}
