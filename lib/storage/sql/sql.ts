import type { ArgType, SqlQuery } from '@prisma/driver-adapter-utils'

export interface Parameter {
  value: unknown
  type: ArgType
}

/** SQL text with its parameters in place, so that pieces can be joined without counting placeholders. */
export type Sql = (string | Parameter)[]

/** An adapter hands a parameter of this type to its driver untouched. */
const asGiven: ArgType = { scalarType: 'unknown', arity: 'scalar' }

export function parameter(value: unknown): Sql {
  return [{ value, type: asGiven }]
}

/** An interpolated string is SQL text. Values go through `parameter`. */
export function sql(text: TemplateStringsArray, ...pieces: (Sql | string)[]): Sql {
  return text.flatMap((literal, index) => [literal, pieces[index] ?? []].flat())
}

export function joined(pieces: Sql[], separator = ', '): Sql {
  const whole: Sql = []
  pieces.forEach((piece, index) => {
    if (index) whole.push(separator)
    for (const part of piece) whole.push(part)
  })
  return whole
}

export function toQuery(statement: Sql, placeholder: (position: number) => string): SqlQuery {
  const query: SqlQuery = { sql: '', args: [], argTypes: [] }
  for (const part of statement) {
    if (typeof part === 'string') {
      query.sql += part
    } else {
      query.argTypes.push(part.type)
      query.sql += placeholder(query.args.push(part.value))
    }
  }
  return query
}

export function plainQuery(text: string, ...args: unknown[]): SqlQuery {
  return { sql: text, args, argTypes: args.map(() => asGiven) }
}

/** The source of a pattern for one name as Prisma quotes it. */
export const quotedName = '(?:"(?:[^"]|"")*"|`(?:[^`]|``)*`)'

export function unquoted(name: string): string {
  const mark = name.charAt(0)
  return name.slice(1, -1).replaceAll(mark + mark, mark)
}

export function backticked(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``
}

/** For `LIKE … ESCAPE '!'`. A backslash would depend on the server's settings. */
export function likePattern(text: string, anchored: boolean): string {
  return `${anchored ? '' : '%'}${text.replace(/[!%_]/g, '!$&')}%`
}
