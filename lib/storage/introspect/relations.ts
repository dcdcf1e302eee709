import { pascalCase } from 'change-case'
import { columnsNamed, groupBy, tableNamed, type CatalogueTable, type ForeignKey } from './catalogue'
import { claim, type Names } from './names'

/** A foreign key from `from` to `to`, or an implicit many-to-many table between them. */
type Link = { from: CatalogueTable; to: CatalogueTable } & ({ key: ForeignKey } | { join: CatalogueTable })

/** Prisma's own join tables: `_Name`, whose `A` leads to the model that comes first in the alphabet. */
function asJoin(table: CatalogueTable, tables: CatalogueTable[], names: Names): Link | undefined {
  if (table.indexes.some(({ assumed }) => assumed)) return undefined
  const [from, to] = ['A', 'B'].map((column) => {
    const key = table.foreignKeys.find(({ columns }) => columns.join() === column)
    const target = key && tableNamed(tables, key.target)
    const id = target?.indexes.find((index) => index.kind === 'id')
    return id?.columns.join() === key?.references.join() ? target : undefined
  })
  const fits = table.name.startsWith('_') && table.columns.length === 2 && table.schema === from?.schema
  return from && to && fits && names.of(from) <= names.of(to) ? { from, to, join: table } : undefined
}

function keyArguments(from: CatalogueTable, to: CatalogueTable, key: ForeignKey, names: Names): string {
  const canBeNull = columnsNamed(from, key.columns).every((column) => column.nullable)
  const action = (sql: string): string => pascalCase(sql === 'SET NULL' && !canBeNull ? 'NO ACTION' : sql)
  return [
    `fields: [${key.columns.map((column) => names.field(from, column)).join(', ')}]`,
    `references: [${key.references.map((column) => names.field(to, column)).join(', ')}]`,
    `onDelete: ${action(key.onDelete)}`,
    `onUpdate: ${action(key.onUpdate)}`,
    ...(key.name ? [`map: ${JSON.stringify(key.name)}`] : []),
  ].join(', ')
}

function relationName(link: Link, ambiguous: boolean, names: Names): string {
  if ('join' in link) return link.join.name.slice(1)
  const columns = ambiguous ? link.key.columns.map((column) => names.field(link.from, column)) : []
  const [own, other] = [[names.of(link.from), ...columns].join('_'), names.of(link.to)]
  return names.of(link.from) <= other ? `${own}To${other}` : `${other}To${own}`
}

/** Each model's relation fields, named as `prisma db pull` names them. A join table is no model, and is left out. */
export function relationFields(tables: CatalogueTable[], names: Names): Map<CatalogueTable, string[]> {
  const links = tables.flatMap(
    (from): Link | Link[] =>
      asJoin(from, tables, names) ??
      from.foreignKeys.flatMap((key) => {
        const to = tableNamed(tables, key.target)
        return to ? { from, to, key } : []
      }),
  )
  const models = new Map(
    tables.map((table) => {
      const taken = new Set(table.columns.map(({ name }) => names.field(table, name)))
      return [table, { taken, lines: new Array<string>() }]
    }),
  )
  const add = (table: CatalogueTable, name: string, definition: string): void => {
    const model = models.get(table)
    model?.lines.push(`${claim(model.taken, name)} ${definition}`)
  }
  const pairOf = ({ from, to }: Link): string => [names.of(from), names.of(to)].sort().join()
  const pairs = groupBy(links, pairOf)

  for (const link of links) {
    const { from, to } = link
    const [own, other] = [names.of(from), names.of(to)]
    const hidesColumn = models.get(from)?.taken.has(other) || models.get(to)?.taken.has(own)
    const ambiguous = Boolean(hidesColumn) || pairs.get(pairOf(link))?.length !== 1
    const name = relationName(link, ambiguous, names)
    const suffix = ambiguous ? `_${name.replace(/[^\p{L}\p{Nd}]/gu, '_')}` : ''
    const relation = `@relation(${JSON.stringify(name)}`
    if ('join' in link) {
      add(from, other + suffix + (from === to ? '_A' : ''), `${other}[] ${relation})`)
      add(to, own + suffix + (from === to ? '_B' : ''), `${own}[] ${relation})`)
      models.delete(link.join)
      continue
    }
    const { key } = link
    const optional = columnsNamed(from, key.columns).some((column) => column.nullable)
    const single = from.indexes.some(
      ({ kind, columns }) => kind !== 'index' && columns.join() === key.columns.join(),
    )
    add(
      from,
      other + suffix,
      `${other}${optional ? '?' : ''} ${relation}, ${keyArguments(from, to, key, names)})`,
    )
    add(to, (from === to ? 'other_' : '') + own + suffix, `${own}${single ? '?' : '[]'} ${relation})`)
  }
  return new Map([...models].map(([table, { lines }]) => [table, lines]))
}
