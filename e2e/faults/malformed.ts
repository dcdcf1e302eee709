import fc from 'fast-check'
import { operators } from '@/lib/model/wire/rows'

const of = fc.constantFrom

export const awkwardText = fc.oneof(
  of(
    '',
    ' ',
    '0',
    '1',
    '2',
    '-1',
    '1.5',
    '1e999',
    '99999999999999999999',
    '2147483648',
    'NaN',
    'null',
    'true',
  ),
  of(
    '\0',
    'a\0b',
    '\ud800',
    '%',
    '_',
    '\\',
    "'",
    '"',
    '{',
    '[]',
    '{"a":"\\u0000"}',
    '~',
    '~00',
    '1,2',
    '..',
    '😀',
  ),
  of(
    '__proto__',
    'constructor',
    'toString',
    'OPEN',
    '2026-02-30',
    '0000-01-01T00:00:00Z',
    '2026-01-01T00:00:00Z',
  ),
  of('x'.repeat(3000)),
  fc.string({ unit: 'binary', maxLength: 8 }),
)

export const prismaOperators = [
  { increment: 1 },
  { set: 'x' },
  { gt: 0 },
  { not: null },
  { connect: { id: 1 } },
]

const anything = fc.oneof(
  { weight: 4, arbitrary: awkwardText },
  of<unknown>(null, true, 0, 1, -1, 0.5, 2 ** 31, 1e308, [], {}, [null], ['1', '1'], { ref: 'a' }),
  of<unknown>(...prismaOperators),
  fc.jsonValue({ maxDepth: 2 }),
)

const fields = [
  'id',
  'name',
  'status',
  'total',
  'serial',
  'due',
  'urgent',
  'extra',
  'customerId',
  'text',
  'position',
]
const relations = [
  'customer',
  'lines',
  'tags',
  'parts',
  'bill',
  'customer.email',
  'customer.password',
  'lines.text',
]
const words = [
  'values',
  'base',
  'relations',
  'create',
  'update',
  'link',
  'remove',
  'order',
  'key',
  'ref',
  'parent',
]
const member = fc.oneof({ weight: 6, arbitrary: of(...fields, ...relations) }, awkwardText)

function placesIn(value: unknown): [object, string][] {
  if (typeof value !== 'object' || value === null) return []
  return Object.entries(value).flatMap(([name, inner]) => [
    [value, name] as [object, string],
    ...placesIn(inner),
  ])
}

/** A sound body with a part or two replaced, renamed or dropped, so that it gets past the first check. */
export function damaged(...bodies: object[]) {
  const damage = fc.record({
    at: fc.nat(),
    how: of('replace', 'replace', 'replace', 'rename', 'drop'),
    value: anything,
    name: fc.oneof(member, of(...words)),
  })
  return fc.tuple(of(...bodies), fc.array(damage, { minLength: 1, maxLength: 2 })).map(([sound, damages]) => {
    const body = JSON.parse(JSON.stringify(sound))
    for (const { at, how, value, name } of damages) {
      const places = placesIn(body)
      const [owner, key] = places[at % places.length] ?? [body, 'values']
      const old = Reflect.get(owner, key)
      Reflect.deleteProperty(owner, key)
      const put = (place: string, given: unknown) =>
        Reflect.defineProperty(owner, place, { value: given, enumerable: true, configurable: true })
      if (how === 'replace') put(key, structuredClone(value))
      if (how === 'rename') put(name, old)
    }
    return body
  })
}

export const keys = awkwardText.map((text) => encodeURIComponent(Buffer.from(text).toString()))

const filter = fc
  .tuple(member, of(...operators, 'not', ''))
  .map(([path, operator]) => `where.${path}.${operator}`)

export const queries = fc
  .array(
    fc.oneof(
      { weight: 4, arbitrary: fc.tuple(filter, awkwardText) },
      fc.tuple(
        of('sort', 'columns'),
        fc.tuple(of('', '-'), member).map((parts) => parts.join('')),
      ),
      fc.tuple(of('q', 'limit', 'after', 'before', 'last', 'count', 'where.is'), awkwardText),
    ),
    { minLength: 1, maxLength: 2 },
  )
  .map((pairs) => String(new URLSearchParams(pairs)))

export const importOptions = [
  'encoding',
  'delimiter',
  'sheet',
  'headerRow',
  'lastRow',
  'match',
  'timeZone',
  'column.name',
  'column.2',
  'decimal.total',
  'dateOrder',
  'firstYear',
]

/** Text is written without quotes, so that what it holds can break the file. */
export function csvOf(table: unknown[]) {
  const cell = (value: unknown) => (typeof value === 'string' ? value : JSON.stringify(value))
  return table.map((row) => (Array.isArray(row) ? row.map(cell).join() : cell(row))).join('\n')
}
