import { append } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import { belongsTos, getField, holderOf, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { indexBy, matching, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Relation } from '@/lib/model/entities/types'
import { all } from '@/lib/model/schema/query'
import { allColumns, childFilter, findMatching, relatedTo } from '@/lib/records/read/find'
import { parseSort } from '@/lib/records/read/sort'
import { refuseStranger } from './expand-many'
import { pathTo } from './places'
import { endsSoftDeleted, isWritten, type Ordering, type Plan, type PlanRow } from './plan'

const numberIn = (value: unknown): number | undefined => (typeof value === 'number' ? value : undefined)

/** The rows that join each owner's ordered relations, in the order of the change. */
function arrivals(plan: Plan): Map<Relation, Map<PlanRow, PlanRow[]>> {
  const found = new Map<Relation, Map<PlanRow, PlanRow[]>>()
  for (const row of plan.rows.filter(isWritten)) {
    for (const [holder, { target }] of row.links) {
      const relation = inverseOf(plan.context.model, holder)
      if (!target || !relation?.position) continue
      const owners = found.get(relation) ?? new Map<PlanRow, PlanRow[]>()
      append(owners, target, row)
      found.set(relation, owners)
    }
  }
  return found
}

/** Named stored rows trade places. A named newcomer goes before the next stored row named, or else last. */
function arrange(staying: PlanRow[], joining: PlanRow[], named: PlanRow[]): PlanRow[] {
  const stays = new Set(staying)
  const isNamed = new Set(named)
  const runs: PlanRow[][] = [[]]
  for (const row of named) {
    runs.at(-1)?.push(row)
    if (stays.has(row)) runs.push([])
  }
  let run = 0
  const placed = staying.flatMap((row) => (isNamed.has(row) ? (runs[run++] ?? []) : [row]))
  return [...placed, ...(runs[run] ?? []), ...joining.filter((row) => !isNamed.has(row))]
}

/** Reuses the numbers that the list has, so that 10, 20, 30 stays so, unless they fail to tell rows apart. */
function numbering(stored: (number | undefined)[], count: number, reserved: Set<unknown>): number[] {
  const numbers = [...new Set(stored)].filter((value) => value !== undefined).sort((a, b) => a - b)
  const pool = numbers.length === stored.length ? numbers : numbers.slice(0, 1)
  for (let next = (pool.at(-1) ?? 0) + 1; pool.length < count; next++)
    if (!reserved.has(next)) pool.push(next)
  return pool
}

async function reorder(
  plan: Plan,
  { owner, relation, rows }: Ordering,
  position: string,
  joining: PlanRow[],
): Promise<void> {
  const { context } = plan
  const entity = targetOf(context.model, relation)
  const holder = holderOf(context.model, relation)
  const query = { select: allColumns(entity), orderBy: parseSort(context, entity, position), lock: true }
  const found = owner.before
    ? await context.db.findMany(entity.name, { ...query, where: relatedTo(context, relation, owner.before) })
    : []
  const rowsFound = found.map(
    (values) =>
      plan.find(entity, values) ??
      Object.assign(plan.stored(entity, values, pathTo(owner, relation.name), true), { implied: true }),
  )
  // A soft-deleted row is in no order, but keeps its number to come back to.
  const absent = new Set(rowsFound.flatMap((row, at) => (endsSoftDeleted(row) ? at : [])))
  const reserved = new Set([...absent].map((at) => found[at]?.[position]))
  const stored = rowsFound.filter((_, at) => !absent.has(at))
  const staying = stored.filter((row) => !row.deleted && !row.links.has(holder))
  const members = new Set([...rowsFound, ...joining])
  const named = new Set<PlanRow>()
  rows.forEach(({ row, path }) => {
    if (!members.has(row)) refuseStranger(plan, owner, row, path)
    else if (named.has(row)) plan.refuse(path, 'malformed', 'The order names this row twice.')
    else named.add(row)
  })
  const present = new Set([...staying, ...joining])
  const sequence = arrange(
    staying,
    joining,
    [...named].filter((row) => present.has(row)),
  )
  if (
    sequence.length === stored.length &&
    sequence.every((row, at) => row === stored[at] && !(position in row.set))
  )
    return
  const numbers = numbering(
    found.filter((_, at) => !absent.has(at)).map((values) => numberIn(values[position])),
    sequence.length,
    reserved,
  )
  sequence.forEach((row, at) => {
    const number = numbers[at] ?? 0
    if (row.before?.[position] === number) Reflect.deleteProperty(row.set, position)
    else row.set[position] = number
  })
}

/** Puts rows that were given no position after the last of their owner's. */
async function appendRows(
  plan: Plan,
  relation: Relation,
  position: string,
  owners: [PlanRow, PlanRow[]][],
): Promise<void> {
  const { context } = plan
  const entity = targetOf(context.model, relation)
  const tupleFor = (owner: PlanRow): Tuple => tupleOf(relation.fields, owner.before ?? {})
  const tuples = owners.map(([owner]) => tupleFor(owner))
  const unheld = owners.filter(([owner]) => !owner.held).map(([owner]) => tupleFor(owner))
  // Locking the owner keeps two saves from taking the same last place.
  const ownerEntity = targetOf(context.model, holderOf(context.model, relation))
  await findMatching(context, ownerEntity, relation.fields, unheld, { select: relation.fields, lock: true })
  const groups = []
  for (const where of matching(entity, relation.targetFields, tuples)) {
    const query = {
      by: relation.targetFields,
      where: all(where, childFilter(context, relation)),
      max: [position],
    }
    groups.push(...(await context.db.group(entity.name, query)))
  }
  const groupsOf = indexBy(groups, ({ values }) => tupleOf(relation.targetFields, values), tuples)
  for (const [owner, rows] of owners) {
    const taken = [
      ...groupsOf(tupleFor(owner)).map(({ max }) => max[position]),
      ...rows.map((row) => own(row.set, position)),
    ]
    const numbers = taken.map(numberIn).filter((value) => value !== undefined)
    let last = numbers.reduce((most, value) => Math.max(most, value), numbers[0] ?? 0)
    for (const row of rows) row.set[position] ??= ++last
  }
}

/** Where NULL sorts last, a row can only be put after rows with no position by numbering those too. */
async function endsInNulls(
  { context }: Plan,
  owner: PlanRow,
  relation: Relation,
  rows: PlanRow[],
): Promise<boolean> {
  const entity = targetOf(context.model, relation)
  const { name, nullable } = getField(entity, relation.position ?? '')
  if (
    !nullable ||
    !owner.before ||
    !context.inlay.db.nullIsLargest ||
    rows.some((row) => row.set[name] !== undefined)
  )
    return false
  return (
    (await context.db.count(
      entity.name,
      all(relatedTo(context, relation, owner.before), { [name]: null }),
      1,
    )) > 0
  )
}

/** Turns the order of a change into values of the position field. */
export async function planPositions(plan: Plan): Promise<void> {
  if (plan.isRestore) return
  const joining = arrivals(plan)
  for (const ordering of plan.orderings.filter(({ owner }) => !owner.deleted)) {
    const { owner, relation } = ordering
    await reorder(plan, ordering, relation.position ?? '', joining.get(relation)?.get(owner) ?? [])
    joining.get(relation)?.delete(owner)
  }
  for (const [relation, owners] of joining) {
    const position = relation.position ?? ''
    for (const [owner, rows] of owners) {
      if (!(await endsInNulls(plan, owner, relation, rows))) continue
      await reorder(plan, { owner, relation, rows: [] }, position, rows)
      owners.delete(owner)
    }
    await appendRows(plan, relation, position, [...owners])
  }
  // A row with no owner, such as a root of a tree, is in no list, but its column may still need a value.
  for (const row of plan.rows.filter(({ before, deleted }) => !before && !deleted)) {
    for (const holder of belongsTos(row.entity)) {
      const position = inverseOf(plan.context.model, holder)?.position
      const field = position && getField(row.entity, position)
      if (field) row.set[field.name] ??= field.default ?? (field.nullable ? null : 1)
    }
  }
}
