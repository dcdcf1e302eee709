import { encodeKey } from '@/lib/model/wire/key'
import type { Values } from '@/lib/model/wire/values'
import type { Inlay } from '@/lib/records/access/inlay'
import { blankRow, childrenOf, linksFrom, type Row, type World } from './world'

/** Reads the whole database into rows that point at each other. */
export async function load(world: World, { db, model }: Inlay): Promise<Row[]> {
  const stored = new Map<Row, Values>()
  for (const entity of model.entities.filter(({ name }) => name in world.tables)) {
    const select = entity.fields.map(({ name }) => name)
    const orderBy = entity.key.map((name) => ({ path: [name], descending: false }))
    for (const values of await db.findMany(entity.name, { select, orderBy })) {
      const row = { ...blankRow(world, entity.name), key: encodeKey(entity, values), id: values.id }
      for (const name in row.values) row.values[name] = values[name]
      stored.set({ ...row, rank: values.position as number | undefined }, values)
    }
  }
  const rows = [...stored.keys()]
  const find = (table: string, id: unknown) => {
    const found = rows.find((row) => row.table === table && row.id === id)
    if (!found) throw new Error(`A row refers to ${table} ${id}, which does not exist.`)
    return found
  }
  for (const [row, values] of stored) {
    for (const { name, target } of linksFrom(world, row.table)) {
      row.links[name] = values[`${name}Id`] === null ? null : find(target, values[`${name}Id`])
    }
  }
  for (const { table, name, target } of world.pairings) {
    const owners = rows.filter((row) => row.table === table).map(({ id = null }) => ({ id }))
    for (const [own, far] of await db.findLinks(table, name, owners))
      find(table, own.id).pairs[name].add(find(target, far.id))
  }
  return rows
}

/**
 * Gives a function that writes a row as a line. A row that `old` had goes by its id, and a newer one by its
 * contents, since the model cannot know which id the database will give it.
 */
export function describer(world: World, old: Row[]) {
  const known = new Set(old.flatMap(({ table, id }) => (id === undefined ? [] : `${table} ${id}`)))
  const nameOf = (row: Row | null): string => {
    if (!row) return 'none'
    if (known.has(`${row.table} ${row.id}`)) return `${row.table} ${row.id}`
    const owners = linksFrom(world, row.table).filter(({ required }) => required)
    return `${row.table}(${[Object.values(row.values)[0], ...owners.map(({ name }) => nameOf(row.links[name]))]})`
  }
  return (row: Row) =>
    [
      nameOf(row),
      JSON.stringify(row.values),
      ...Object.entries(row.links).map(([name, target]) => `${name}: ${nameOf(target)}`),
      ...Object.entries(row.pairs).map(([name, targets]) => `${name}: [${[...targets].map(nameOf).sort()}]`),
    ].join(' ')
}

/** Each ordered list of children, first to last. */
export function orderedLists(world: World, rows: Row[]) {
  return world.links
    .filter(({ ordered }) => ordered)
    .flatMap((link) =>
      rows.map((owner) => childrenOf(rows, owner, link).sort((a, b) => Number(a.rank) - Number(b.rank))),
    )
    .filter((list) => list.length > 1)
}
