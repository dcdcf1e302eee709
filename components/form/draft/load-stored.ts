import { belongsTos, getEntity } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { isPage, isRow, type Page, type Related, type Row } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import {
  entityOf,
  insertRow,
  listOf,
  own,
  patchList,
  patchRow,
  relationAt,
  rowOf,
  rowsIn,
  viaOf,
} from './cells'
import { rememberPick } from './picks'
import type { Draft, FormState, Place, RowId } from './types'

/** A served row's values, and the key of each row that it points at. */
export function cellsFrom(draft: Draft, entity: Entity, row: Row): Values {
  const cells = { ...row.values }
  for (const relation of belongsTos(entity)) {
    const link = own(row.relations, relation.name)
    if (!link || isPage(link) || !link.key) continue
    cells[relation.name] = link.key
    const values = Object.fromEntries(
      relation.targetFields.map((column, at) => [column, own(row.values, relation.fields[at] ?? '') ?? null]),
    )
    rememberPick(draft, relation.target, {
      key: link.key,
      label: link.label,
      deleted: link.deleted,
      hint: '',
      values,
    })
  }
  return cells
}

export function asPage(related: Related): Page {
  if (isPage(related)) return related
  const rows = related ? [isRow(related) ? related : { ...related, values: {}, relations: {} }] : []
  return { rows, next: null, total: { count: rows.length, exact: true } }
}

/** Takes a row from the server into the draft, with all the rows nested in it. */
export function takeRow(state: FormState, id: RowId, row: Row): void {
  const entity = entityOf(state, id)
  const { key, label, address, deleted, denied, filled } = row
  const cells = cellsFrom(state.draft, entity, row)
  const unread = !Object.keys(row.values).length
  patchRow(state.draft, id, {
    state: 'stored',
    key,
    label,
    address,
    deleted,
    denied,
    filled,
    cells,
    unread,
    outdated: false,
  })
  if (viaOf(state, id)?.kind === 'manyToMany') return
  for (const { kind, name } of entity.relations) {
    const related = own(row.relations, name)
    if (kind !== 'belongsTo' && related !== undefined) loadFirstPage(state, { id, name }, asPage(related))
  }
}

/** A row that the form already has keeps its cells: they are what the user's edits are based on. */
function takeRows(state: FormState, parent: Place, rows: Row[]): RowId[] {
  const { draft, model } = state
  const entity = getEntity(model, relationAt(state, parent).target).name
  const known = new Map(rowsIn(draft, parent).map((row) => [row.key, row]))
  return rows.map((row) => {
    const found = known.get(row.key)
    const id =
      found?.id ?? insertRow(draft, { entity, parent, state: 'stored', key: '', label: '', cells: {} })
    if (!found || found.outdated || found.state === 'linked') takeRow(state, id, row)
    return id
  })
}

/** Keeps an order that the user has made and not yet saved. Rows that are new to a whole list go last. */
function loadInPlace(state: FormState, place: Place, page: Page): void {
  const { ids, served, next, total } = listOf(state.draft, place)
  const known = new Set(rowsIn(state.draft, place).flatMap((row) => (row.state === 'stored' ? row.key : [])))
  const strangers = next === null ? page.rows.filter(({ key }) => !known.has(key)) : []
  takeRows(
    state,
    place,
    page.rows.filter(({ key }) => known.has(key)),
  )
  const arrived = takeRows(state, place, strangers)
  patchList(state.draft, place, {
    ids: [...new Set([...ids, ...arrived])],
    served: [...served, ...arrived],
    total: { ...total, count: total.count + arrived.length },
  })
}

function loadFirstPage(state: FormState, place: Place, page: Page): void {
  const { ids, served, aside, tail } = listOf(state.draft, place)
  const isStored = (id: RowId): boolean => rowOf(state.draft, id).state === 'stored'
  if (served.some((id, at) => id !== ids[at])) return loadInPlace(state, place, page)
  patchList(state.draft, place, {
    ids: [],
    served: [],
    aside: [...aside, ...ids.filter(isStored)],
    tail: [...ids.filter((id) => !isStored(id)), ...tail],
  })
  takeNextPage(state, place, page)
}

export function takeNextPage(state: FormState, place: Place, { rows, next, total }: Page): void {
  const list = listOf(state.draft, place)
  const placed = new Set(list.ids)
  const arrived = new Set(takeRows(state, place, rows).filter((id) => !placed.has(id)))
  const tail = list.tail.filter((id) => !arrived.has(id))
  const added = next === null ? tail.filter((id) => rowOf(state.draft, id).state !== 'stored') : []
  const strays = next === null ? tail.filter((id) => rowOf(state.draft, id).state === 'stored') : []
  patchList(state.draft, place, {
    ids: [...list.ids, ...arrived, ...added],
    served: [...list.served, ...arrived],
    aside: [...list.aside.filter((id) => !arrived.has(id)), ...strays],
    tail: next === null ? [] : tail,
    next,
    total: next === null ? { count: list.served.length + arrived.size, exact: true } : total,
  })
}

export function loadFound(state: FormState, place: Place, rows: Row[]): RowId[] {
  const known = new Set(rowsIn(state.draft, place).map((row) => row.id))
  const found = takeRows(state, place, rows)
  const aside = [...listOf(state.draft, place).aside, ...found.filter((id) => !known.has(id))]
  patchList(state.draft, place, { aside })
  return found
}
