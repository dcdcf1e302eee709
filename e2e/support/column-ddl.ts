import type { Datamodel, Field } from '@/lib/model/schema/datamodel'
import type { Provider } from '@/lib/model/values/column'

const usualTypes: Record<string, Record<Provider, string>> = {
  String: { sqlite: 'TEXT', postgresql: 'TEXT', mysql: 'VARCHAR(191)' },
  Int: { sqlite: 'INTEGER', postgresql: 'INTEGER', mysql: 'INTEGER' },
  BigInt: { sqlite: 'BIGINT', postgresql: 'BIGINT', mysql: 'BIGINT' },
  Float: { sqlite: 'REAL', postgresql: 'DOUBLE PRECISION', mysql: 'DOUBLE' },
  Decimal: { sqlite: 'DECIMAL', postgresql: 'DECIMAL(65,30)', mysql: 'DECIMAL(65,30)' },
  Boolean: { sqlite: 'BOOLEAN', postgresql: 'BOOLEAN', mysql: 'BOOLEAN' },
  DateTime: { sqlite: 'DATETIME', postgresql: 'TIMESTAMP(3)', mysql: 'DATETIME(3)' },
  Json: { sqlite: 'JSONB', postgresql: 'JSONB', mysql: 'JSON' },
  Bytes: { sqlite: 'BLOB', postgresql: 'BYTEA', mysql: 'LONGBLOB' },
}

export const stored = (item: { name: string; dbName?: string | null }) => item.dbName ?? item.name
export const literal = (text: unknown) => `'${String(text).replaceAll("'", "''")}'`

const enumOf = (field: Field, { enums }: Datamodel) => enums.find(({ name }) => name === field.type)

export function columnType(field: Field, provider: Provider, datamodel: Datamodel) {
  const enumeration = enumOf(field, datamodel)
  if (enumeration) {
    const values = enumeration.values.map(stored).map(literal)
    return { sqlite: 'TEXT', postgresql: `"${stored(enumeration)}"`, mysql: `ENUM(${values})` }[provider]
  }
  if (!field.nativeType) return usualTypes[field.type]?.[provider]
  const [name, args] = field.nativeType
  const type = name.replace('DoublePrecision', 'DOUBLE PRECISION').replace(/^Unsigned(.*)/, '$1 UNSIGNED')
  return args.length > 0 ? `${type}(${args})` : type
}

function defaultClause(field: Field, provider: Provider, datamodel: Datamodel) {
  const given = field.default
  if (given === undefined || given === null) return ''
  const constant = (value: unknown) => {
    if (typeof value !== 'string') return String(value)
    if (field.type === 'Bytes') {
      const hex = Buffer.from(value, 'base64').toString('hex')
      return provider === 'postgresql' ? `'\\x${hex}'` : `x'${hex}'`
    }
    if (field.type === 'DateTime' && provider !== 'sqlite') {
      return literal(new Date(value).toISOString().replace('T', ' ').replace('Z', ''))
    }
    return literal(enumOf(field, datamodel)?.values.find(({ name }) => name === value)?.dbName ?? value)
  }
  if (Array.isArray(given)) {
    return `DEFAULT ARRAY[${given.map(constant)}]::${columnType(field, provider, datamodel)}[]`
  }
  if (typeof given !== 'object') return `DEFAULT ${constant(given)}`
  if (given.name === 'dbgenerated') return given.args[0] ? `DEFAULT (${given.args[0]})` : ''
  if (given.name !== 'now') return ''
  const digits = field.nativeType ? (field.nativeType[1][0] ?? 0) : 3
  return `DEFAULT CURRENT_TIMESTAMP${provider === 'mysql' ? `(${digits})` : ''}`
}

export const isSerial = ({ default: given }: Field) =>
  typeof given === 'object' && given !== null && 'name' in given && given.name === 'autoincrement'

export function columnDdl(field: Field, provider: Provider, datamodel: Datamodel) {
  const name = `"${stored(field)}"`
  const type = columnType(field, provider, datamodel)
  if (isSerial(field)) {
    const postgresql = field.type === 'BigInt' ? 'BIGSERIAL' : 'SERIAL'
    const serial = {
      sqlite: 'INTEGER PRIMARY KEY AUTOINCREMENT',
      postgresql,
      mysql: `${type} AUTO_INCREMENT`,
    }
    return `${name} ${serial[provider]} NOT NULL`
  }
  const shape = field.isList ? '[]' : field.isRequired ? ' NOT NULL' : ' NULL'
  return `${name} ${type}${shape} ${defaultClause(field, provider, datamodel)}`
}
