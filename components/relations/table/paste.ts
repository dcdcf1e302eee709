import type { ClipboardEvent } from 'react'
import { parseText } from '@/components/fields/text-form'
import { cellName, relationAt } from '@/components/form/draft/cells'
import { isFixed, isLocked, isRelation, type Member } from '@/components/form/draft/members'
import { makeRow } from '@/components/form/draft/new-rows'
import { appendRows } from '@/components/form/draft/structure'
import type { Edits, Place, RowId } from '@/components/form/draft/types'
import { fieldFault } from '@/components/form/draft/validate'
import { loadRows } from '@/components/form/session/load-rows'
import { canAdd } from '@/components/form/session/row-actions'
import type { Session } from '@/components/form/session/session'
import { toast } from '@/components/ui/toast'
import { formatCount } from '@/components/ui/wording'
import { isUnhashable } from '@/lib/model/entities/lookup'
import { originOf } from './keys'
import { matchLabels } from './match-labels'
import { parseBlock } from './parse-block'
import { rowsBeyond } from './row-sequence'
import { tableLayout } from './table-layout'

/** The rows that a block lands on, from `first` down, with new ones where the table ends. */
function rowsFor(session: Session, list: Place, first: RowId, count: number): RowId[] {
  const { ids, loaded } = rowsBeyond(session, list, first, 1)
  const existing = [first, ...ids].slice(0, count)
  const missing = loaded === undefined && canAdd(session, list) ? count - existing.length : 0
  const added = Array.from({ length: missing }, () => makeRow(session, list))
  if (missing) appendRows(session.draft, list, added)
  return [...existing, ...added]
}

async function fill(
  session: Session,
  list: Place,
  start: Place,
  columns: Member[],
  block: string[][],
): Promise<void> {
  const { ids, loaded } = rowsBeyond(session, list, start.id, 1)
  const short = block.length - 1 - ids.length
  if (loaded !== undefined && short > 0) await loadRows(session, list, loaded + short)

  const matches = session.change(() => {
    const rows = rowsFor(session, list, start.id, block.length)
    const filled = columns.map((member, column) => ({
      member,
      cells: rows.flatMap((id, at) => {
        const text = block[at]?.[column]
        const isBarred = isFixed(member) || (!isRelation(member) && isUnhashable(member))
        return text === undefined || isBarred || isLocked(session, id) ? [] : { id, text }
      }),
    }))
    const typed = filled.flatMap(({ member, cells }) =>
      isRelation(member) ? [] : cells.map((cell) => ({ ...cell, field: member })),
    )
    const edits: Edits = {}
    for (const { id, field, text } of typed)
      edits[cellName({ id, name: field.name })] = parseText(field, text)
    session.edit(edits)
    session.flag(
      typed.flatMap(({ id, field }) => {
        const fault = fieldFault(session, id, field)
        return fault ? { id, name: field.name, ...fault } : []
      }),
    )
    report(block, rows.length, columns.length)
    return { filled, edits }
  })
  // From left to right, since one picker's choices may depend on the one before it.
  for (const { member, cells } of matches.filled) {
    if (isRelation(member) && cells.length) await matchLabels(session, member, cells, matches.edits)
  }
}

function report(block: string[][], rows: number, columns: number): void {
  if (rows < block.length)
    toast(`Only ${formatCount(rows)} of the ${formatCount(block.length)} pasted rows fit.`, 'danger')
  else if (block.some((cells) => cells.slice(columns).some(Boolean))) {
    toast('The pasted block is wider than the table. Its last columns were left out.', 'danger')
  } else if (rows > 1) toast(`Pasted ${formatCount(rows)} rows`)
}

/** Takes over a paste of several cells, and leaves a single value to its input. */
export function handlePaste(session: Session, list: Place, event: ClipboardEvent<HTMLElement>): void {
  const cell = originOf(event.currentTarget, event.target)?.cell
  if (!cell) return
  const all = tableLayout(session.model, relationAt(session, list)).columns
  const columns = all.slice(all.findIndex(({ name }) => name === cell.name))
  const [first] = columns
  const text = event.clipboardData.getData('text/plain')
  const takesLines = first && !isRelation(first) && first.bulky
  if (!(takesLines ? /\t/ : /[\t\r\n]/).test(text)) return
  event.preventDefault()
  event.stopPropagation()
  const work = fill(session, list, cell, columns, parseBlock(text)).finally(() =>
    session.pending.delete(work),
  )
  session.pending.add(work)
}
