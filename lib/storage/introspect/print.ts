import type { Provider } from '@/lib/model/values/column'
import {
  columnsNamed,
  type CatalogueColumn,
  type CatalogueEnum,
  type CatalogueIndex,
  type CatalogueTable,
  type Named,
} from './catalogue'
import { memberNames, type Names } from './names'
import { relationFields } from './relations'

const quote = (text: string): string => JSON.stringify(text)
const mapped = (attribute: string, name: string, stored: string): string[] =>
  name === stored ? [] : [`${attribute}(${quote(stored)})`]
const documentation = (comment = ''): string[] => comment.match(/.+/g)?.map((line) => `/// ${line}`) ?? []
const block = (heading: string, lines: string[]): string => `${[`${heading} {`, ...lines].join('\n  ')}\n}\n`

function placement(item: Named, names: Names): string[] {
  return [
    ...mapped('@@map', names.of(item), item.name),
    ...(item.schema ? [`@@schema(${quote(item.schema)})`] : []),
  ]
}

/** Gives nothing for a literal that Prisma might not write exactly as the database would. */
function literalFor({ type, list }: CatalogueColumn, text: string): string | undefined {
  if (list || type === null) return undefined
  if (typeof type !== 'string') return memberNames(type.values).get(text)
  if (type === 'String') return quote(text)
  if (type === 'Boolean') return { 1: 'true', true: 'true', 0: 'false', false: 'false' }[text]
  if (type === 'Int' || type === 'BigInt') return /^-?\d{1,18}$/.exec(text)?.[0]
  return type === 'Float' || type === 'Decimal' ? /^-?\d+(\.\d+)?$/.exec(text)?.[0] : undefined
}

function defaultFor(column: CatalogueColumn): string | undefined {
  const { default: given, type, native = '' } = column
  if (typeof given === 'object') return literalFor(column, given.literal)
  if (given === 'autoincrement' && (type === 'Int' || type === 'BigInt')) return 'autoincrement()'
  if (given === 'now' && type === 'DateTime' && !/^(Date|Time|Timetz)\b/.test(native)) return 'now()'
  return given === 'emptyList' && column.list && type !== null ? '[]' : undefined
}

function field(column: CatalogueColumn, name: string, provider: Provider, names: Names): string {
  const { type, list, nullable, native } = column
  if (column.withheld)
    return `${name} String${nullable || column.default || column.filledByTrigger ? '?' : ''} @ignore`
  const unsupported = `Unsupported(${quote(column.databaseType?.name ?? '')})`
  const typeName = type === null ? unsupported : typeof type === 'string' ? type : names.of(type)
  return [
    name,
    typeName + (list ? '[]' : nullable ? '?' : ''),
    ...(column.default ? [`@default(${defaultFor(column) ?? 'dbgenerated()'})`] : []),
    ...mapped('@map', name, column.name),
    ...(native && provider !== 'sqlite' ? [`@db.${native}`] : []),
  ].join(' ')
}

function indexAttribute(index: CatalogueIndex, table: CatalogueTable, names: Names): string {
  const columns = columnsNamed(table, index.columns).map(
    ({ name, keyLength }) => names.field(table, name) + (keyLength ? `(length: ${keyLength})` : ''),
  )
  // The client names a compound key after its fields, and no field may have that name.
  const compound = columns.join('_')
  const clashes =
    columns.length > 1 && table.columns.some(({ name }) => names.field(table, name) === compound)
  const parts = [
    `[${columns.join(', ')}]`,
    ...(clashes && index.kind !== 'index' ? [`name: ${quote(`${compound}_key`)}`] : []),
    ...(index.name ? [`map: ${quote(index.name)}`] : []),
  ]
  return `@@${index.kind}(${parts.join(', ')})`
}

function model(table: CatalogueTable, relations: string[], provider: Provider, names: Names): string {
  const lines = [
    ...table.columns.flatMap((column) => [
      ...documentation(column.comment),
      field(column, names.field(table, column.name), provider, names),
    ]),
    ...relations,
    ...table.indexes.map((index) => indexAttribute(index, table, names)),
    ...placement(table, names),
  ]
  const heading = `${table.view ? 'view' : 'model'} ${names.of(table)}`
  return [...documentation(table.comment), block(heading, lines)].join('\n')
}

function enumeration(type: CatalogueEnum, provider: Provider, names: Names): string {
  const members = memberNames(type.values)
  const lines = type.values.map((value) => {
    const name = members.get(value) ?? value
    return [name, ...mapped('@map', name, value)].join(' ')
  })
  return block(`enum ${names.of(type)}`, [
    ...lines,
    ...(provider === 'postgresql' ? placement(type, names) : []),
  ])
}

export function printSchema(
  provider: Provider,
  tables: CatalogueTable[],
  enums: CatalogueEnum[],
  names: Names,
): string {
  const schemas = [...new Set([...tables, ...enums].flatMap((item) => item.schema ?? []))]
  return [
    block('datasource db', [
      `provider = "${provider}"`,
      ...(schemas.length > 0 ? [`schemas = ${JSON.stringify(schemas)}`] : []),
    ]),
    ...[...relationFields(tables, names)].map(([table, relations]) =>
      model(table, relations, provider, names),
    ),
    ...enums.map((type) => enumeration(type, provider, names)),
  ].join('\n')
}
