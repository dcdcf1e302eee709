import type { Change } from '@/lib/model/wire/change'
import { demand, Draft } from './draft'
import { childrenOf, linksFrom, linksTo, type Link, type Row, type World } from './world'

export type Request = { table: string } & (
  { key?: string; change: Change } | { key: string; children: boolean }
)

type Move = { row: Row; link: Link }

/** Points each row where it was asked to, and gives the links that this changed. */
function relink({ links, pairs }: Draft): Move[] {
  for (const { owner, side, target, linked } of pairs) {
    owner.pairs[side.name][linked ? 'add' : 'delete'](target)
    target.pairs[side.inverse][linked ? 'add' : 'delete'](owner)
  }
  return [...links].flatMap(([row, asked]) =>
    [...asked].flatMap(([link, target]) => {
      if (row.links[link.name] === target) return []
      row.links[link.name] = target
      return [{ row, link }]
    }),
  )
}

function rank({ orders }: Draft, moves: Move[]) {
  const arrivals = new Set(moves.filter(({ link }) => link.ordered).map(({ row }) => row))
  for (const row of arrivals) row.rank = Number.MAX_SAFE_INTEGER
  for (const { owner, link, named } of orders) {
    const present = named.filter((row) => row.links[link.name] === owner)
    const places = present.flatMap((row) => (arrivals.has(row) ? [] : Number(row.rank))).sort((a, b) => a - b)
    let next = 1e6
    for (const row of present.toReversed())
      row.rank = next = arrivals.has(row) ? next - 0.01 : Number(places.pop())
  }
}

/** Every row that goes: those removed, the stored ones that cascade from them, and new ones nested in them. */
function doomed({ world, rows, removed, nests }: Draft, moves: Move[], takesChildren: boolean) {
  const gone = new Set(removed)
  for (const owner of gone) {
    for (const link of linksTo(world, owner.table)) {
      if (link.onDelete !== 'cascade' && !(link.owned && takesChildren)) continue
      for (const child of childrenOf(rows, owner, link)) {
        if (!moves.some((move) => move.row === child && move.link === link)) gone.add(child)
      }
    }
    for (const [row, nest] of nests) if (nest === owner) gone.add(row)
  }
  return gone
}

function checkRow(world: World, rows: Row[], row: Row) {
  const { fields, uniques = [] } = world.tables[row.table]
  for (const name in fields)
    demand(row.values[name] !== null || fields[name].default === null, 'required value')
  const held = (holder: Row, name: string) => holder.values[name] ?? holder.links[name] ?? null
  for (const names of uniques) {
    const same = (other: Row) =>
      names.every((name) => held(row, name) !== null && held(row, name) === held(other, name))
    demand(!rows.some((other) => other !== row && other.table === row.table && same(other)), 'duplicate')
  }
  for (const link of linksFrom(world, row.table)) {
    demand(row.links[link.name] || !link.required, 'required link')
    let above = link.tree ? row.links[link.name] : null
    for (let steps = 0; above; steps++, above = above.links[link.name]) demand(steps < rows.length, 'loop')
  }
  for (const link of linksTo(world, row.table)) {
    const [min, max] = link.rows ?? [0, Infinity]
    const { length } = childrenOf(rows, row, link)
    demand(length >= min && length <= max, 'too few or too many')
  }
}

/**
 * The rows after a request, or a thrown `Refused`. It changes `stored` as it goes. It knows nothing of the
 * order of writes: it makes the end state and asks whether that is valid.
 */
export function predict(world: World, stored: Row[], request: Request): Row[] {
  const filtered = (row: Row) => linksFrom(world, row.table).filter(({ filter }) => filter)
  const scopes = new Map(stored.map((row) => [row, filtered(row).map(({ filter }) => filter?.scope?.(row))]))
  const draft = new Draft(world, [...stored])
  if ('change' in request) draft.read(request.table, request.key, request.change)
  else draft.removed.add(draft.find(request.table, request.key))

  const moves = relink(draft)
  const moved = (row: Row, link: Link) => moves.some((move) => move.row === row && move.link === link)
  const gone = doomed(draft, moves, 'change' in request || request.children)
  const rows = draft.rows.filter((row) => !gone.has(row))
  for (const { owner, target, linked } of draft.pairs)
    demand(!linked || gone.has(owner) || !gone.has(target), 'links a deleted row')
  for (const { named } of draft.orders) named.splice(0, Infinity, ...named.filter((row) => !gone.has(row)))
  rank(draft, moves)

  for (const row of rows) {
    filtered(row).forEach((link, index) => {
      const target = row.links[link.name]
      const judged = moved(row, link) || scopes.get(row)?.[index] !== link.filter?.scope?.(row)
      demand(!target || !judged || link.filter?.allows(row, target), 'outside the filter')
    })
  }
  for (const row of rows) {
    for (const link of linksFrom(world, row.table)) {
      if (!gone.has(row.links[link.name] as Row)) continue
      demand(link.onDelete === 'clear' && !moved(row, link), 'refers to a deleted row')
      row.links[link.name] = null
    }
    for (const targets of Object.values(row.pairs)) for (const target of gone) targets.delete(target)
  }
  for (const row of rows) checkRow(world, rows, row)
  return rows
}
