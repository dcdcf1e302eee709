import type { Bounds, Provider, ValueType } from '@/lib/model/values/column'

interface Described {
  type: ValueType
  bounds: Bounds
}

/** Takes the native type's arguments, as in `Decimal(10, 2)`. */
type Native = (first?: number, second?: number) => Bounds

const signed = (bits: bigint): Bounds => ({
  min: String(-(2n ** (bits - 1n))),
  max: String(2n ** (bits - 1n) - 1n),
})
const unsigned = (bits: bigint): Bounds => ({ min: '0', max: String(2n ** bits - 1n) })
const characters: Native = (maxLength) => (maxLength === undefined ? {} : { maxLength })
const fraction =
  (usual: number): Native =>
  (fractionDigits = usual) => ({ fractionDigits })

const postgresql: Record<string, Native> = {
  VarChar: characters,
  Char: (maxLength = 1) => ({ maxLength }),
  Bit: (maxLength = 1) => ({ maxLength, format: 'bits' }),
  VarBit: (length) => ({ ...characters(length), format: 'bits' }),
  Uuid: () => ({ format: 'uuid' }),
  Inet: () => ({ format: 'inet' }),
  Xml: () => ({ format: 'xml' }),
  SmallInt: () => signed(16n),
  Oid: () => unsigned(32n),
  Real: () => ({ floatBits: 32 }),
  Decimal: (precision, scale = 0) => (precision === undefined ? {} : { precision, scale }),
  Money: () => ({ scale: 2, min: '-92233720368547758.08', max: '92233720368547758.07' }),
  Timestamp: fraction(6),
  Timestamptz: fraction(6),
  Time: fraction(6),
  Timetz: fraction(6),
}

const mysqlSizes = { Tiny: 2 ** 8 - 1, '': 2 ** 16 - 1, Medium: 2 ** 24 - 1, Long: 2 ** 32 - 1 }
const mysqlWidths = { Tiny: 8n, Small: 16n, Medium: 24n, '': 32n, Big: 64n }

const mysql: Record<string, Native> = {
  ...Object.fromEntries(
    Object.entries(mysqlSizes).flatMap(([size, maxBytes]) => [
      [`${size}Text`, () => ({ maxBytes })],
      [`${size}Blob`, () => ({ maxBytes })],
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(mysqlWidths).flatMap(([size, bits]) => [
      [`${size}Int`, () => signed(bits)],
      [`Unsigned${size}Int`, () => unsigned(bits)],
    ]),
  ),
  VarChar: characters,
  Char: characters,
  Binary: (maxBytes = 1) => ({ maxBytes }),
  VarBinary: (maxBytes) => ({ maxBytes }),
  Bit: (bits = 1) => ({ maxBytes: Math.ceil(bits / 8) }),
  Year: () => ({ min: '1901', max: '2155' }),
  Float: () => ({ floatBits: 32 }),
  Decimal: (precision = 10, scale = 0) => ({ precision, scale }),
  DateTime: fraction(0),
  Time: (fractionDigits = 0) => ({ fractionDigits, format: 'elapsed' }),
  Timestamp: (fractionDigits = 0) => ({
    fractionDigits,
    min: '1970-01-01T00:00:01.000Z',
    max: '2038-01-19T03:14:07.000Z',
  }),
}

const natives: Record<Provider, Record<string, Native>> = { postgresql, mysql, sqlite: {} }

const serverDefaults: Record<string, Bounds> = {
  Int: signed(32n),
  BigInt: signed(64n),
  Float: { floatBits: 64 },
  Decimal: { precision: 65, scale: 30 },
  DateTime: { fractionDigits: 3 },
}

/** The bounds of the column that Prisma Migrate makes for a field with no native type. */
const defaults: Record<Provider, Record<string, Bounds>> = {
  postgresql: serverDefaults,
  mysql: { ...serverDefaults, String: { maxLength: 191 } },
  sqlite: {
    Int: signed(64n),
    BigInt: signed(64n),
    Float: { floatBits: 64 },
    Decimal: { floatBits: 64 },
    Json: { floatBits: 64 },
    DateTime: { fractionDigits: 6 },
  },
}

const valueTypes: Record<string, ValueType> = {
  String: 'string',
  Int: 'int',
  BigInt: 'bigint',
  Float: 'float',
  Decimal: 'decimal',
  Boolean: 'boolean',
  DateTime: 'instant',
  Json: 'json',
  Bytes: 'bytes',
}

const calendarTypes: Record<string, ValueType> = { Date: 'date', Time: 'time', Timetz: 'time' }

/** What a field holds and how much. Any type that is not one of Prisma's scalars is taken for an enum. */
export function describeType(
  provider: Provider,
  prismaType: string,
  native: [string, string[]] | null,
): Described {
  const [name = '', args = []] = native ?? []
  const type = calendarTypes[name] ?? valueTypes[prismaType] ?? 'enum'
  if (type === 'boolean' || type === 'date') return { type, bounds: {} }
  const usual = name.endsWith('Text') ? {} : defaults[provider][prismaType]
  return { type, bounds: natives[provider][name]?.(...args.map(Number)) ?? { ...usual } }
}
