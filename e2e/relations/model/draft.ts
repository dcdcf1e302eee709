import type { Change, Target, ToMany, ToOne } from '@/lib/model/wire/change'
import type { Value } from '@/lib/model/wire/values'
import {
  blankRow,
  childrenOf,
  linksFrom,
  linksTo,
  pairingsOf,
  type Link,
  type Pairing,
  type Row,
  type World,
} from './world'

/** The model's prediction that a change is refused, with its reason. */
export class Refused extends Error {}

export function demand(holds: unknown, reason: string): asserts holds {
  if (!holds) throw new Refused(reason)
}

/** What a change asks for. Nothing is applied to the links until all of it has been read. */
export class Draft {
  readonly links = new Map<Row, Map<Link, Row | null>>()
  readonly pairs: { owner: Row; side: Pairing; target: Row; linked: boolean }[] = []
  readonly orders: { owner: Row; link: Link; named: Row[] }[] = []
  readonly removed = new Set<Row>()
  /** The row that each new one is nested in. */
  readonly nests = new Map<Row, Row>()
  private readonly refs = new Map<string, Row>()
  private readonly later: (() => void)[] = []

  constructor(
    readonly world: World,
    readonly rows: Row[],
  ) {}

  /** Reads a change to a stored row, or with no key to a new one. */
  read(table: string, key: string | undefined, change: Change) {
    if (key === undefined) this.create(table, change)
    else this.visit(this.find(table, key), change)
    for (const resolve of this.later) resolve()
  }

  find(table: string, target: Target) {
    const row =
      typeof target === 'string'
        ? this.rows.find((other) => other.table === table && other.key === target)
        : this.refs.get(target.ref)
    demand(row?.table === table, 'no such row')
    return row
  }

  private create(table: string, change: Change, nest?: Row) {
    const row = blankRow(this.world, table)
    this.rows.push(row)
    if (nest) this.nests.set(row, nest)
    if (change.ref) this.refs.set(change.ref, row)
    this.visit(row, change)
    return row
  }

  private point(row: Row, link: Link, target: Row | null) {
    const asked = this.links.get(row) ?? new Map<Link, Row | null>()
    const earlier = asked.get(link)
    demand(!earlier || !target || earlier === target, 'two parents')
    this.links.set(row, asked.set(link, target ?? earlier ?? null))
  }

  private visit(row: Row, { values = {}, relations = {} }: Change) {
    const own = linksFrom(this.world, row.table)
    for (const [name, value] of Object.entries(values)) {
      const link = own.find((other) => `${other.name}Id` === name)
      if (link) this.point(row, link, value === null ? null : this.find(link.target, String(value)))
      else this.set(row, name, value)
    }
    for (const [name, edit] of Object.entries(relations)) {
      const link = own.find((other) => other.name === name)
      const back = linksTo(this.world, row.table).find(({ inverse }) => inverse === name)
      const side = pairingsOf(this.world, row.table).find((other) => other.name === name)
      if (link) this.belongsTo(row, link, edit as ToOne)
      else if (back?.single) this.hasOne(row, back, edit as ToOne)
      else if (back) this.hasMany(row, back, edit as ToMany)
      else if (side) this.manyToMany(row, side, edit as ToMany)
    }
  }

  private set(row: Row, name: string, value: Value) {
    demand(
      value === null ? this.world.tables[row.table].fields[name].default === null : !Array.isArray(value),
      'bad value',
    )
    row.values[name] = value
  }

  private belongsTo(row: Row, link: Link, edit: ToOne) {
    if ('create' in edit) this.point(row, link, this.create(link.target, edit.create, row))
    else if ('update' in edit) {
      const current = row.links[link.name]
      demand(current, 'nothing to update')
      this.visit(current, edit.update)
    } else
      this.later.push(() =>
        this.point(row, link, 'link' in edit && edit.link ? this.find(link.target, edit.link) : null),
      )
  }

  private remove(child: Row, link: Link) {
    if (link.owned) this.removed.add(child)
    else this.point(child, link, null)
  }

  private hasOne(owner: Row, link: Link, edit: ToOne) {
    const [current] = childrenOf(this.rows, owner, link)
    if ('create' in edit) {
      demand(!current, 'already has one')
      this.point(this.create(link.table, edit.create, owner), link, owner)
    } else if ('update' in edit) {
      demand(current, 'nothing to update')
      this.visit(current, edit.update)
    } else if ('remove' in edit) {
      if (current) this.remove(current, link)
    } else {
      if (current) this.point(current, link, null)
      this.later.push(() => edit.link && this.point(this.find(link.table, edit.link), link, owner))
    }
  }

  private hasMany(
    owner: Row,
    link: Link,
    { create = [], update = [], link: linked = [], remove = [], order }: ToMany,
  ) {
    const member = (target: Target) => {
      const row = this.find(link.table, target)
      demand(!row.key || row.links[link.name] === owner || linked.includes(target), 'another’s child')
      return row
    }
    for (const change of create) this.point(this.create(link.table, change, owner), link, owner)
    for (const { key, ...change } of update) this.visit(member(key), change)
    for (const key of remove) this.remove(member(key), link)
    for (const target of linked) this.later.push(() => this.point(this.find(link.table, target), link, owner))
    if (order) this.later.push(() => this.orders.push({ owner, link, named: order.map(member) }))
  }

  private manyToMany(
    owner: Row,
    side: Pairing,
    { create = [], update = [], link = [], remove = [] }: ToMany,
  ) {
    const ask = (target: Row, linked: boolean) => this.pairs.push({ owner, side, target, linked })
    const member = (key: string) => {
      const row = this.find(side.target, key)
      demand(owner.pairs[side.name].has(row) || link.includes(key), 'not linked')
      return row
    }
    demand(!remove.some((key) => link.includes(key)), 'linked and removed')
    for (const change of create) ask(this.create(side.target, change, owner), true)
    for (const { key, ...change } of update) this.visit(member(key), change)
    for (const key of remove) ask(member(key), false)
    for (const target of link) this.later.push(() => ask(this.find(side.target, target), true))
  }
}
