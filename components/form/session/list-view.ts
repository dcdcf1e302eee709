import type { Relation } from '@/lib/model/entities/types'
import { cellName, listOf, relationAt } from '../draft/cells'
import type { Place, RowId, RowList } from '../draft/types'
import type { Session } from './session'

/** Which part of a relation's rows is on screen. */
export interface ListView {
  /** Unset, the relation decides. */
  open?: boolean
  /** Related records are in their inline editor. Unset, they are once the form holds any of them. */
  editing?: boolean
  page: number
  tailPage: number
  query: string
  /** The rows that match `query`, or a single row that is being pointed out. */
  found?: { ids: RowId[]; next: string | null }
  /** Stays on screen until the page has been loaded. */
  held?: Pick<ListWindow, 'page' | 'ids'>
  loading?: boolean
  failure?: string
}

const firstPage: ListView = { page: 0, tailPage: 0, query: '' }

export const pageSize = ({ editor }: Relation): number => (editor === 'cards' ? 20 : 50)

export const viewOf = (session: Session, place: Place): ListView =>
  session.views[cellName(place)] ?? firstPage

export function patchView(session: Session, place: Place, patch: Partial<ListView>): void {
  session.show(() => (session.views[cellName(place)] = { ...viewOf(session, place), ...patch }))
}

export interface ListWindow {
  page: number
  tailPage: number
  /** The rows of the page, and the added rows that are shown below it. */
  ids: RowId[]
  tail: RowId[]
  /** How many rows have to be loaded to fill the page, while they are not. */
  needs?: number
}

export function windowOf(list: RowList, view: ListView, size: number): ListWindow {
  const known = new Set(view.found || view.held ? [...list.ids, ...list.aside, ...list.tail] : [])
  const ids = view.found?.ids.filter((id) => known.has(id)) ?? list.ids
  const { next } = view.found ?? list
  const within = (page: number, count: number): number =>
    Math.max(0, Math.min(page, Math.ceil(count / size) - 1))
  const slice = (rows: RowId[], page: number): RowId[] => rows.slice(page * size, (page + 1) * size)
  const page = next === null ? within(view.page, ids.length) : view.page
  const tailPage = within(view.tailPage, list.tail.length)
  const tail = view.found ? [] : slice(list.tail, tailPage)
  const needs =
    next !== null && (view.found ?? list).ids.length < (page + 1) * size ? (page + 1) * size : undefined
  const held = needs ? view.held?.ids.filter((id) => known.has(id) && !tail.includes(id)) : undefined
  return { page: (needs && view.held?.page) ?? page, tailPage, ids: held ?? slice(ids, page), tail, needs }
}

export function windowAt(session: Session, place: Place): ListWindow {
  return windowOf(listOf(session.draft, place), viewOf(session, place), pageSize(relationAt(session, place)))
}

export function turnTo(session: Session, place: Place, page: number): void {
  patchView(session, place, { page, held: windowAt(session, place), failure: undefined })
}

/** Opens a list at the page that has this row. */
export function showRow(session: Session, place: Place, id: RowId): void {
  const { ids, tail } = listOf(session.draft, place)
  const { found } = viewOf(session, place)
  const pageIn = (rows: RowId[]): number =>
    Math.floor(rows.indexOf(id) / pageSize(relationAt(session, place)))
  const whole = { open: true, editing: true, query: '', found: undefined, held: undefined }
  if (found?.ids.includes(id))
    patchView(session, place, { open: true, editing: true, page: pageIn(found.ids) })
  else if (ids.includes(id)) patchView(session, place, { ...whole, page: pageIn(ids) })
  else if (tail.includes(id))
    patchView(session, place, { ...whole, tailPage: pageIn(tail), ...(found && { page: 0 }) })
  else patchView(session, place, { ...whole, page: 0, found: { ids: [id], next: null } })
}
