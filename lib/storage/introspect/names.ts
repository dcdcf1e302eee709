import { groupBy, type CatalogueEnum, type CatalogueTable, type Named } from './catalogue'

/** Prisma refuses these as the name of a model or an enum. */
const reserved = new Set(
  `Prisma PrismaClient String Int BigInt Float Decimal Boolean DateTime Json Bytes Unsupported async await break
  case catch class const continue debugger default delete do else enum export extends false finally for function
  if implements import in instanceof interface let new null package private protected public return static super
  switch this throw true try typeof using var void while with yield`.split(/\s+/),
)

/** Filters and counts use these, and every object has the rest. */
const reservedFields = ['AND', 'OR', 'NOT', ...Object.getOwnPropertyNames(Object.prototype)]

/** As `prisma db pull` does it, except that letters beyond ASCII are kept. */
function identifier(name: string): string {
  const plain = name.replace(/[^\p{L}\p{Nd}_]/gu, '_')
  return plain.replace(/^\P{L}+/u, '') || `value_${plain}`
}

/** Takes the name from those still free, or the nearest one to it. */
export function claim(taken: Set<string>, wanted: string, fold = (name: string): string => name): string {
  let name = wanted
  for (let count = 2; taken.has(fold(name)); count++) name = `${wanted}_${count}`
  taken.add(fold(name))
  return name
}

/** Maps the names of a table's columns, or of an enum's values. One that needs no change is never displaced. */
export function memberNames(names: string[]): Map<string, string> {
  const taken = new Set(reservedFields)
  const changed = (name: string): number => Number(identifier(name) !== name)
  const inTurn = names.toSorted((a, b) => changed(a) - changed(b))
  return new Map(
    inTurn.map((name) => [name, claim(taken, name === '' ? 'EMPTY_ENUM_VALUE' : identifier(name))]),
  )
}

export interface Names {
  of(item: Named): string
  field(table: CatalogueTable, column: string): string
}

export function nameAll(tables: CatalogueTable[], enums: CatalogueEnum[]): Names {
  const items: Named[] = [...tables, ...enums]
  const namesakes = groupBy(items, (item) => item.name)
  const [models, types] = [new Set<string>(), new Set<string>()]
  const names = new Map(
    items.map((item) => {
      const shared = namesakes.get(item.name)?.some((other) => other.schema !== item.schema)
      const plain = identifier(shared ? `${item.schema}_${item.name}` : item.name)
      const wanted = reserved.has(plain) ? `Renamed${plain}` : plain
      // The client reaches a model by its name with a small first letter.
      const free = 'columns' in item ? claim(models, wanted, (name) => name.toLowerCase()) : wanted
      return [item, claim(types, free)]
    }),
  )
  const fields = new Map(tables.map((table) => [table, memberNames(table.columns.map(({ name }) => name))]))
  return {
    of: (item) => names.get(item) ?? item.name,
    field: (table, column) => fields.get(table)?.get(column) ?? column,
  }
}
