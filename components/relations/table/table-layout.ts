import {
  isCell,
  isDemanded,
  isFact,
  isFixed,
  isRelation,
  membersFor,
  type Member,
} from '@/components/form/draft/members'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Model, Relation } from '@/lib/model/entities/types'

export interface TableLayout {
  columns: Member[]
  /** What an expanded row shows. Empty when there would be nothing in it but generated values. */
  rest: Member[]
}

const mostColumns = 6
/** Long text gets a column only where it must be filled in, or where there are no more than this. */
const fewColumns = 4

function fitsCell(member: Member): boolean {
  if (!isCell(member)) return false
  return (
    isRelation(member) ||
    !(
      (member.generated && !member.filledByTrigger) ||
      member.list ||
      member.type === 'json' ||
      member.type === 'bytes' ||
      isFact(member)
    )
  )
}

function defaultColumns(members: Member[], { far }: Relation): Member[] {
  const cells = members.filter(fitsCell)
  const isRoomy = cells.length <= fewColumns
  const fitting = cells.filter(
    (member) => isRoomy || isRelation(member) || !member.bulky || isDemanded(member),
  )
  const need = (member: Member): number => (isFixed(member) ? 0 : isDemanded(member) ? 2 : 1)
  const byNeed = fitting.toSorted((a, b) => need(b) - need(a))
  const chosen = new Set(byNeed.slice(0, mostColumns))
  return fitting
    .filter((member) => chosen.has(member) || member.name === far)
    .sort((a, b) => Number(b.name === far) - Number(a.name === far))
}

const cache = new WeakMap<Relation, TableLayout>()

export function tableLayout(model: Model, relation: Relation): TableLayout {
  let layout = cache.get(relation)
  if (!layout) {
    const members = membersFor(model, targetOf(model, relation), relation)
    const columns =
      relation.columns?.flatMap((name) =>
        members.filter((member) => member.name === name && isCell(member)),
      ) ?? defaultColumns(members, relation)
    const rest = members.filter((member) => !columns.includes(member))
    layout = { columns, rest: rest.every(isFact) ? [] : rest }
    cache.set(relation, layout)
  }
  return layout
}

const narrow: Partial<Record<string, number>> = {
  boolean: 6.5,
  int: 7,
  float: 8,
  decimal: 8,
  bigint: 11,
  date: 9.5,
  time: 8,
  enum: 9.5,
  instant: 14,
}

/** In rem. A column of text or of picks takes a share of whatever is left, and this is its least. */
export function columnWidth(member: Member): { width: number; grows: boolean } {
  const fixed = isRelation(member) ? undefined : member.options ? narrow.enum : narrow[member.type]
  return fixed
    ? { width: Math.max(fixed, Math.min(member.label.length * 0.42 + 2, 12)), grows: false }
    : { width: isRelation(member) ? 11 : 9, grows: true }
}

export const isNumeric = (member: Member): boolean =>
  !isRelation(member) && !member.options && ['int', 'bigint', 'float', 'decimal'].includes(member.type)
