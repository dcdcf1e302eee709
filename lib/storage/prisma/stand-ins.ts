import { randomInt, randomUUID } from 'node:crypto'
import type { ArgType, SqlQuery } from '@prisma/driver-adapter-utils'
import type { Column } from '@/lib/model/values/column'
import { quotedName, sql, unquoted, type Sql } from '@/lib/storage/sql/sql'

type Condition = (ref: string) => Sql | Promise<Sql>

// Random, so that no real value is taken for a stand-in. As milliseconds, the numbers fall before the year 9999.
const firstNumber = randomInt(1e14, 2e14)
const textPrefix = randomUUID().slice(0, 24)

/** A quoted string, or a placeholder with the `column = ` that may come before it, or any other name. */
const tokenPattern = new RegExp(
  `'[^']*'|(?<lead>(?<ref>${quotedName}(?:\\.${quotedName})*)(?:::\\w+)? = )?(?:\\?|\\$(?<position>\\d+))|${quotedName}`,
  'g',
)

const assignment = new RegExp(`(?: SET|,) (${quotedName}) = (?:CAST\\()?$`)

function indexInText(text: string): number {
  return text.startsWith(textPrefix) ? Number(text.slice(textPrefix.length)) : -1
}

function indexOf(arg: unknown, { scalarType }: ArgType): number {
  const item: unknown = Array.isArray(arg) ? arg[0] : arg
  if (item instanceof Date) return item.getTime() - firstNumber
  if (item instanceof Uint8Array) return indexInText(Buffer.from(item.subarray(0, 36)).toString())
  if (typeof item !== 'string') return Number(item) - firstNumber
  if (scalarType === 'datetime') return Date.parse(item) - firstNumber
  if (scalarType === 'bytes') return indexInText(Buffer.from(item.slice(0, 48), 'base64').toString())
  return scalarType === 'string' || scalarType === 'uuid' ? indexInText(item) : Number(item) - firstNumber
}

/**
 * Prisma rounds instants to milliseconds, parses Json into floats, and has no filter for some of what Inlay
 * needs. So it is handed harmless stand-ins, and the real thing takes their place in the SQL that it writes.
 */
export class StandIns {
  readonly #entries: (Sql | Condition)[] = []
  readonly #assigned = new Map<string, Sql>()

  /** A Prisma value for `column` that will be replaced by `bound`. */
  value(column: Column, bound: Sql): unknown {
    const standIn = this.#add(column, bound)
    return column.list ? [standIn] : standIn
  }

  /** A Prisma filter on `column` that will be replaced, as a whole, by `condition`. */
  condition(column: Column, condition: Condition): object {
    return { equals: this.#add(column, condition) }
  }

  /** For a column that takes no stand-in: in an UPDATE, `bound` replaces whatever Prisma was given for it. */
  assign(column: Column, bound: Sql): void {
    this.#assigned.set(column.dbName, bound)
  }

  /** Only in `SET` does Prisma name a column without its table. */
  #assignedAt(text: string, placeholder: number): Sql | undefined {
    const name = this.#assigned.size ? assignment.exec(text.slice(0, placeholder))?.[1] : undefined
    return name === undefined ? undefined : this.#assigned.get(unquoted(name))
  }

  async resolve(query: SqlQuery): Promise<Sql> {
    const parts: Sql = []
    let [done, next] = [0, 0]
    for (const { 0: token, index, groups: { lead = '', ref, position } = {} } of query.sql.matchAll(
      tokenPattern,
    )) {
      if (!position && !token.endsWith('?')) continue
      const at = position ? Number(position) - 1 : next++
      const [value, type] = [query.args[at], query.argTypes[at]]
      if (!type) throw new Error('Prisma wrote a placeholder that has no value.')
      const entry = this.#assignedAt(query.sql, index + lead.length) ??
        this.#entries[indexOf(value, type)] ?? [{ value, type }]
      parts.push(query.sql.slice(done, index))
      done = index + token.length
      if (typeof entry !== 'function') parts.push(lead, ...entry)
      else if (!ref) throw new Error('Prisma wrote a filter in a form that Inlay does not know.')
      else for (const part of sql`(${await entry(ref)})`) parts.push(part)
    }
    parts.push(query.sql.slice(done))
    return parts
  }

  #add(column: Column, entry: Sql | Condition): unknown {
    const index = this.#entries.push(entry) - 1
    const type = column.declaredAs ?? column.type
    if (type === 'string' || type === 'bytes') {
      const text = textPrefix + String(index).padStart(12, '0')
      return type === 'string' ? text : Buffer.from(text)
    }
    return ['instant', 'date', 'time'].includes(type) ? new Date(firstNumber + index) : firstNumber + index
  }
}

/** Prisma checks booleans and enums against their few values, and passes them on exactly. */
export function takesStandIn(column: Column): boolean {
  return column.type !== 'boolean' && column.type !== 'enum'
}
