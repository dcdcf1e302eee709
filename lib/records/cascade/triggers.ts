import { tableTitle } from '@/lib/storage/catalogue/names'
import type { StoredTable, WriteEvent } from '@/lib/storage/catalogue/types'
import { isDeletion, type BlindSpot, type Cascade } from './types'

const mostNamed = 3

const occasions: Record<WriteEvent, string> = {
  insert: 'a row is added to',
  update: 'a row is changed in',
  delete: 'a row is deleted from',
}

/** "the trigger “a” and the rule “b”", if the table has any for the event. */
function triggersOn({ triggers }: StoredTable, event: WriteEvent): string | undefined {
  const named = triggers
    .filter((trigger) => trigger.event === event)
    .map(({ kind, name }) => `the ${kind} “${name}”`)
  const shown =
    named.length > mostNamed
      ? [...named.slice(0, mostNamed - 1), `${named.length - mostNamed + 1} more`]
      : named
  return named.length > 0 ? new Intl.ListFormat('en-GB').format(shown) : undefined
}

export function triggerWarnings(table: StoredTable, event: WriteEvent): string[] {
  const triggers = triggersOn(table, event)
  if (!triggers) return []
  return [
    `The database runs ${triggers} when ${occasions[event]} “${tableTitle(table)}”. What that does cannot be known beforehand, and undo does not reverse it.`,
  ]
}

function restoreWarnings(table: StoredTable): string[] {
  const triggers = triggersOn(table, 'insert')
  if (!triggers) return []
  return [
    `An undo would run ${triggers} on “${tableTitle(table)}” again, so it may be refused or change other data.`,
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
      ...unlinked.flatMap(({ table }) => triggerWarnings(table, 'update')),
    ]),
  ]
}

export const warningsOf = (cascade: Cascade): string[] => [
  ...sideEffectsOf(cascade),
  ...losingRows(cascade).flatMap(restoreWarnings),
]
