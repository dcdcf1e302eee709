import { checkValue } from '@/lib/model/values'
import type { Column, Provider } from '@/lib/model/values/column'
import type { Scalar } from '@/lib/model/wire/values'
import { storedName } from './adapt'
import type { Line } from './blocks'
import type { Datamodel, Field } from './datamodel'
import { helpFrom } from './help'
import { describeType } from './native-types'

const generators: Record<string, Column['generated']> = {
  autoincrement: 'autoincrement',
  now: 'now',
  uuid: 'id',
  cuid: 'id',
  ulid: 'id',
  nanoid: 'id',
}

/** Prisma's description passes a Decimal through a float, so its digits are read from the source. */
function decimalsIn(line: Line): string[] {
  const start = line.syntax.indexOf('@default')
  const argument = line.text.slice(start, line.syntax.indexOf(')', start))
  return argument.replace(/map:\s*".*?"/, '').match(/-?\d+(\.\d+)?(e[+-]?\d+)?/gi) ?? []
}

function inWireForm(column: Column, literal: Scalar): Scalar {
  if (column.type === 'date') return String(literal).slice(0, 10)
  if (column.type !== 'time') return literal
  return /T([\d:.]+)/.exec(String(literal))?.[1] ?? literal
}

function defaultOf(column: Column, field: Field, line: Line | undefined): Partial<Column> {
  const given = field.default
  if (field.isUpdatedAt) return { generated: 'updatedAt' }
  if (given === undefined || given === null) return {}
  if (typeof given === 'object' && !Array.isArray(given)) {
    return { generated: generators[given.name] ?? 'database' }
  }
  const literals = column.type === 'decimal' && line ? decimalsIn(line) : [given].flat()
  const items = literals.map((literal) => inWireForm(column, literal))
  const checked = checkValue(column, column.list ? items : items[0])
  // A default that the column cannot keep exactly is not offered in a form, which would then refuse it.
  return checked.ok ? { default: checked.value } : { generated: 'database' }
}

export function readColumn(
  field: Field,
  line: Line | undefined,
  { provider, enums, databaseType }: { provider: Provider; enums: Datamodel['enums']; databaseType?: string },
): Column {
  const values = enums.find(({ name }) => name === field.type)?.values
  const column: Column = {
    name: field.name,
    dbName: storedName(provider, field.dbName ?? field.name),
    ...describeType(provider, field.type, field.nativeType),
    ...(databaseType !== undefined && { databaseType: { name: databaseType }, bounds: {} }),
    ...(field.nativeType && { native: field.nativeType[0] }),
    ...(field.isList && { list: true }),
    ...(!field.isRequired && { nullable: true }),
    ...(values && {
      options: values.map(({ name, dbName }) => ({
        value: name,
        label: name,
        ...(typeof dbName === 'string' && { dbName }),
      })),
    }),
    ...helpFrom(field.documentation),
  }
  return { ...column, ...defaultOf(column, field, line) }
}
