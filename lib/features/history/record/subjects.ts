import { groupBy } from '@/lib/model/collections/grouping'
import type { Entity } from '@/lib/model/entities/types'
import type { RowAction } from '@/lib/model/wire/history'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import type { Affected } from '@/lib/records/cascade/types'
import { allColumns, plainColumns, union } from '@/lib/records/read/find'
import { labelColumns } from '@/lib/records/read/labels'
import { actionOf, softActionOf, storedId, type Plan, type PlanRow } from '@/lib/records/write/plan/plan'
import { toldAs } from '../types'
import { readDeletedRows } from './deleted-rows'
import { areRecords } from './image-capture'
import type { Ledger } from './ledger'
import { bookkeeping } from './row-lines'
import { columnsOf, readAgain } from './snapshots'

/** A row that a plan is about to change, and that there is room to keep. */
export interface Subject {
  entity: Entity
  action: RowAction
  /** Missing for a row that only the database changes, by clearing its foreign key. */
  row?: PlanRow
  old?: Values
  /** The columns of an updated row that the save means to change. */
  meant: string[]
}

function meantColumns({ inlay }: Context, row: PlanRow): string[] {
  const stamps = bookkeeping(inlay.config, row.entity)
  const isAutomatic = (name: string): boolean =>
    name === row.entity.version || (stamps.includes(name) && !!row.ruled?.includes(name))
  return union(Object.keys(row.set), ...[...row.links.keys()].map(columnsOf)).filter(
    (name) => !isAutomatic(name),
  )
}

async function plannedSubjects(plan: Plan, ledger: Ledger): Promise<Subject[]> {
  const { context } = plan
  const subjects: Subject[] = []
  const groups = groupBy(
    plan.rows.filter(actionOf),
    (row) => `${actionOf(row)} ${!row.stays} ${softActionOf(row)} ${row.entity.name}`,
  )
  for (const rows of groups.values()) {
    const [first] = rows
    const action = first && actionOf(first)
    if (!action) continue
    const { entity } = first
    const stored = rows.map(({ before }) => before ?? {})
    if (first.stays) {
      ledger.count({ entity: entity.name, action: 'update' }, rows.length)
      const meant = allColumns(entity)
      const whole = await readAgain(context, entity, stored.slice(0, ledger.reserve(rows.length)), meant)
      whole.forEach((old, at) => subjects.push({ entity, action: 'update', row: rows[at], old, meant }))
      continue
    }
    if (action === 'delete') {
      for (const [at, old] of (await readDeletedRows(context, ledger, entity, stored)).entries())
        subjects.push({ entity, action, row: rows[at], old, meant: [] })
      continue
    }
    ledger.count({ entity: entity.name, ...toldAs(action, softActionOf(first)) }, rows.length)
    for (const row of rows.slice(0, ledger.reserve(rows.length)))
      subjects.push({
        entity,
        action,
        row,
        old: row.before,
        meant: row.before ? meantColumns(context, row) : [],
      })
  }
  return subjects
}

/** The rows that a plan changes, with those whose foreign key the database clears when it deletes their target. */
export async function subjectsOf(plan: Plan, affected: Affected[], ledger: Ledger): Promise<Subject[]> {
  const subjects = await plannedSubjects(plan, ledger)
  const unlinked = affected.filter((group) => group.effect === 'unlink' && areRecords(group))
  const stored = unlinked.length > 0 ? subjects : []
  const known = new Map(stored.map((subject) => [storedId(subject.entity, subject.old ?? {}), subject]))
  for (const { entity, holder, sources, count } of unlinked) {
    if (!entity || !holder) continue
    const what = { entity: entity.name, action: 'update' } as const
    if (ledger.reserve(count) < count) {
      ledger.count(what, count)
      continue
    }
    const query = { select: union(plainColumns(entity), labelColumns(entity)), lock: true }
    for (const source of sources) {
      for (const { values: old } of (await source.find(query)).flat()) {
        if (plan.find(entity, old)?.deleted) continue
        const subject = known.get(storedId(entity, old)) ?? { entity, action: 'update', old, meant: [] }
        if (!known.has(storedId(entity, old))) {
          known.set(storedId(entity, old), subject)
          subjects.push(subject)
          ledger.count(what, 1)
        }
        subject.meant = union(subject.meant, holder.fields)
      }
    }
  }
  return subjects
}
