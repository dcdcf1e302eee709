import type { Change, Target, ToMany, ToOne } from '@/lib/model/wire/change'
import type { Values } from '@/lib/model/wire/values'
import type { Dice } from './dice'
import type { Request } from './predict'
import {
  childrenOf,
  linksFrom,
  linksTo,
  pairingsOf,
  type Link,
  type Pairing,
  type Row,
  type World,
} from './world'

const deepest = 3
const keyOf = (row: Row) => row.key as string

/** Makes one random request. Most of what it asks is sensible, and a mistake is slipped in now and then. */
export class Generator {
  /** A stored row is edited, moved or removed in one place only, so that the request has one meaning. */
  private readonly claimed = new Set<Row>()
  private readonly created: { table: string; ref: string }[] = []
  /** Links are chosen last, so that a ref may name a row anywhere in the change. */
  private readonly later: (() => void)[] = []

  constructor(
    private readonly world: World,
    private readonly rows: Row[],
    private readonly dice: Dice,
  ) {}

  request(): Request {
    const { dice } = this
    const owners = this.rows.filter((row) =>
      this.world.links.some((link) => childrenOf(this.rows, row, link).length > 1),
    )
    const row =
      this.rows.length > 8 && dice.chance(80) ? this.claim(dice.chance(50) ? owners : this.rows) : undefined
    if (row && dice.chance(12)) return { table: row.table, key: keyOf(row), children: dice.chance(50) }
    const table = row?.table ?? (dice.pick(Object.keys(this.world.tables)) as string)
    const change = this.change(table, row, 0)
    for (const choose of this.later) choose()
    return { table, key: row?.key, change }
  }

  private slip = () => this.dice.below(150) === 149
  private stored = (table: string) => this.rows.filter((row) => row.table === table)

  private claim(candidates: Row[]) {
    const row = this.dice.pick(candidates.filter((candidate) => !this.claimed.has(candidate)))
    if (row) this.claimed.add(row)
    return row
  }

  private target(table: string): Target | undefined {
    if (this.slip()) return this.dice.pick<Target>(['999999999', { ref: 'nobody' }])
    const refs = this.created.filter((row) => row.table === table).map(({ ref }) => ({ ref }))
    return this.dice.pick<Target>(
      refs.length > 0 && this.dice.chance(50) ? refs : this.stored(table).map(keyOf),
    )
  }

  private values(table: string, isNew: boolean): Values {
    const { dice } = this
    const given = Object.entries(this.world.tables[table].fields).filter(([, field]) =>
      isNew && field.default === undefined ? !this.slip() : dice.chance(field.pool ? 25 : 50),
    )
    const value = (pool?: Values[string][]) =>
      this.slip() ? dice.pick([null, ['list']]) : pool ? dice.pick(pool) : dice.freshText()
    return Object.fromEntries(given.map(([name, { pool }]) => [name, value(pool) ?? null]))
  }

  /** `via` is the link that the nesting sets, or has just come through. */
  private change(
    table: string,
    row: Row | undefined,
    depth: number,
    via?: Link,
  ): Required<Pick<Change, 'values' | 'relations'>> & Change {
    const { dice, world } = this
    const change = {
      values: this.values(table, !row),
      relations: {} as Record<string, ToOne | ToMany>,
      ref: row ? undefined : dice.freshText(),
    }
    if (change.ref) this.created.push({ table, ref: change.ref })
    const wanted = () => depth < deepest && dice.chance(depth === 0 ? 70 : 35)
    for (const link of linksFrom(world, table).filter((other) => other !== via)) {
      if (!row && link.required ? !this.slip() : dice.chance(25)) this.belongsTo(change, row, link, depth)
    }
    for (const link of linksTo(world, table)) {
      const needed = !row && link.rows
      if (!needed && (!wanted() || (link === via && link.single))) continue
      const edit = link.single ? this.hasOne(row, link, depth) : this.hasMany(row, link, depth)
      if (edit) change.relations[link.inverse] = edit
    }
    for (const side of pairingsOf(world, table).filter(wanted))
      change.relations[side.name] = this.manyToMany(row, side, depth)
    return change
  }

  private belongsTo(
    { values, relations }: { values: Values; relations: Record<string, unknown> },
    row: Row | undefined,
    link: Link,
    depth: number,
  ) {
    const { dice } = this
    const current = row?.links[link.name]
    const nested = (target?: Row) =>
      this.change(link.target, target, depth + 1, link.table === link.target ? undefined : link)
    if (current && depth < deepest && dice.chance(25) && this.claim([current]))
      relations[link.name] = { update: nested(current) }
    else if (link.required ? this.slip() : dice.chance(20)) relations[link.name] = { link: null }
    else if (link.required && this.stored(link.target).length === 0)
      relations[link.name] = { create: nested() }
    else if (depth < deepest && dice.chance(20)) relations[link.name] = { create: nested() }
    else {
      this.later.push(() => {
        const target = this.target(link.target)
        if (typeof target === 'string' && dice.chance(30)) values[`${link.name}Id`] = Number(target)
        else if (target) relations[link.name] = { link: target }
      })
    }
  }

  private hasOne(owner: Row | undefined, link: Link, depth: number): ToOne | undefined {
    const [current] = owner ? childrenOf(this.rows, owner, link) : []
    if (current && !this.claim([current])) return undefined
    const other = this.dice.chance(25) && this.claim(this.stored(link.table))
    if (other) return { link: keyOf(other) }
    if (!current || this.slip()) return { create: this.change(link.table, undefined, depth + 1, link) }
    return this.dice.chance(50)
      ? { remove: true }
      : { update: this.change(link.table, current, depth + 1, link) }
  }

  /** Creates, edits and removes, with now and then a row that is not a member. */
  private edits(table: string, members: Row[], depth: number, via?: Link) {
    const { dice } = this
    const some = (most: number) =>
      Array.from({ length: dice.below(most + 1) }).flatMap(
        () => this.claim(this.slip() ? this.stored(table) : members) ?? [],
      )
    const removed = some(via?.required && !via.owned && !this.slip() ? 0 : 1)
    const updated = some(3)
    const count = members.length === 0 && via?.rows ? 2 + dice.below(2) : dice.below(3)
    const create = Array.from({ length: count }, () => this.change(table, undefined, depth + 1, via))
    const update = updated.map((row) => ({
      ...this.change(table, row, depth + 1, dice.chance(85) ? via : undefined),
      key: keyOf(row),
    }))
    if (dice.chance(60)) this.passRound(table, [...removed, ...updated], [...update, ...create], via)
    return { create, update, remove: removed.map(keyOf) }
  }

  /** Deals the unique values of rows that are removed or edited out again among the edited and new ones. */
  private passRound(
    table: string,
    givers: Row[],
    takers: { values: Values; relations: object }[],
    via?: Link,
  ) {
    const name = this.dice.pick(this.world.tables[table].uniques ?? [])?.find((other) => other !== via?.name)
    if (!name) return
    this.dice.shuffle(givers).forEach((giver, index) => {
      const taker = takers[index]
      if (!taker) return
      this.later.push(() => {
        if (name in giver.values) taker.values[name] = giver.values[name]
        else if (!/create|update/.test(Object.keys(Reflect.get(taker.relations, name) ?? {}).join())) {
          Reflect.deleteProperty(taker.values, `${name}Id`)
          Reflect.set(taker.relations, name, { link: giver.links[name]?.key ?? null })
        }
      })
    })
  }

  private hasMany(owner: Row | undefined, link: Link, depth: number): ToMany {
    const { dice } = this
    const members = owner ? childrenOf(this.rows, owner, link) : []
    const edit = this.edits(link.table, members, depth, link)
    const adopted =
      dice.chance(25) && this.claim(this.stored(link.table).filter((row) => !members.includes(row)))
    const linked = adopted ? [keyOf(adopted)] : []
    if (adopted && dice.chance(40))
      edit.update.push({ ...this.change(link.table, adopted, depth + 1, link), key: keyOf(adopted) })
    if (!link.ordered || dice.chance(35)) return { ...edit, link: linked }
    const keys = new Set([...(this.slip() ? this.stored(link.table) : members).map(keyOf), ...linked])
    const all = [...keys, ...edit.create.map(({ ref = '' }) => ({ ref }))]
    return { ...edit, link: linked, order: dice.shuffle<Target>(all).filter(() => dice.chance(80)) }
  }

  private manyToMany(owner: Row | undefined, side: Pairing, depth: number): ToMany {
    const members = this.stored(side.target).filter((row) => owner?.pairs[side.name].has(row))
    const link: Target[] = []
    this.later.push(() =>
      link.push(...Array.from({ length: this.dice.below(3) }).flatMap(() => this.target(side.target) ?? [])),
    )
    return { ...this.edits(side.target, members, depth + 1), link }
  }
}
