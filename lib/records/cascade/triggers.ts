import { tableTitle } from '@/lib/storage/catalogue/names'
import { deletesRows, reachesFurther, triggersOn } from '@/lib/storage/catalogue/triggers'
import type { StoredTable, Trigger, WriteEvent } from '@/lib/storage/catalogue/types'
import { isDeletion, type BlindSpot, type Cascade } from './types'

const mostNamed = 3

const occasions: Record<WriteEvent, string> = {
  insert: 'a row is added to',
  update: 'a row is changed in',
  delete: 'a row is deleted from',
}

/** "the trigger “a” and the rule “b”", if there are any. */
function listed(triggers: Trigger[]): string | undefined {
  const named = triggers.map(({ kind, name }) => `the ${kind} “${name}”`)
  const more = `${named.length - mostNamed + 1} more`
  const shown = named.length > mostNamed ? [...named.slice(0, mostNamed - 1), more] : named
  return named.length > 0 ? new Intl.ListFormat('en-GB').format(shown) : undefined
}

export type TriggerTest = (trigger: Trigger, table: StoredTable) => boolean

export function triggerWarnings(table: StoredTable, event: WriteEvent, only?: TriggerTest): string[] {
  const triggers = listed(triggersOn(table, event).filter((trigger) => only?.(trigger, table) ?? true))
  if (!triggers) return []
  return [
    `The database runs ${triggers} when ${occasions[event]} “${tableTitle(table)}”. What that does cannot be known beforehand, and undo does not reverse it.`,
  ]
}

function restoreWarnings(table: StoredTable): string[] {
  const triggers = listed(triggersOn(table, 'insert').filter((trigger) => !reachesFurther(trigger, table)))
  if (!triggers) return []
  return [
    `An undo would run ${triggers} on “${tableTitle(table)}” again. Inlay tests that as it deletes, and says so if the row could not come back.`,
  ]
}

function repeatWarnings(table: StoredTable): string[] {
  const triggers = listed(triggersOn(table, 'insert').filter((trigger) => reachesFurther(trigger, table)))
  if (!triggers) return []
  return [
    `An undo runs ${triggers} on “${tableTitle(table)}” again, and what that writes to other rows stays.`,
  ]
}

function blindSpotWarnings(spot: BlindSpot): string[] {
  if (spot.reason === 'hiddenTables')
    return [
      'Inlay’s database account cannot see every table. Rows of other tables may go too, and undo would not bring those back.',
    ]
  const table = `“${tableTitle(spot.table)}”`
  if (spot.reason === 'unreadable')
    return [`This may also delete or change rows of ${table}, which Inlay’s database account cannot read.`]
  return spot.reason === 'rowSecurity'
    ? [
        `Row-level security may hide rows of ${table} that this deletes or changes. Undo would not bring those back.`,
      ]
    : []
}

const losingRows = ({ deleted, affected }: Cascade): StoredTable[] => [
  ...new Set([...deleted, ...affected.filter(isDeletion)].map(({ table }) => table)),
]

/** What a cascade may do that cannot be known, and that no undo reverses. */
export function sideEffectsOf(cascade: Cascade): string[] {
  const unlinked = cascade.affected.filter(({ effect }) => effect === 'unlink')
  return [
    ...new Set([
      ...cascade.blindSpots.flatMap(blindSpotWarnings),
      ...losingRows(cascade).flatMap((table) => triggerWarnings(table, 'delete')),
      ...losingRows(cascade).flatMap(repeatWarnings),
      ...unlinked.flatMap(({ table }) => triggerWarnings(table, 'update')),
      ...cascade.affected.flatMap(({ effect, table }) =>
        effect === 'follow' ? triggerWarnings(table, 'update', deletesRows) : [],
      ),
    ]),
  ]
}

export const warningsOf = (cascade: Cascade): string[] => [
  ...sideEffectsOf(cascade),
  ...losingRows(cascade).flatMap(restoreWarnings),
]
