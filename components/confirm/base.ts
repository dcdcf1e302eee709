import { own } from '@/lib/model/collections/own'
import type { Entity } from '@/lib/model/entities/types'
import type { ChangedField, Problem } from '@/lib/model/wire/refusal'
import type { Value, Values } from '@/lib/model/wire/values'

/** A value that someone else has stored since the user saw the row. */
export interface UnseenEdit extends ChangedField {
  theirs: Value
}

export const unseenEditsIn = (problems: Problem[]): UnseenEdit[] =>
  problems.flatMap(({ changed, theirs = null }) => (changed ? { ...changed, theirs } : []))

/** Shared by the rows of one request, so that long values cannot take it over the server's limit. */
const longTextBudget = 2_000_000
const shortText = 1000

export interface BaseOptions {
  /** How many rows the request has a base for. */
  rowCount: number
  /** The edits of this row that the user has since been shown, and has chosen to go past. */
  overruled?: UnseenEdit[]
}

/** What the user has seen of a row, for the server to compare with what is stored. */
export function baseOfRow(entity: Entity, values: Values, { rowCount, overruled = [] }: BaseOptions): Values {
  const longest = Math.max(shortText, longTextBudget / rowCount)
  const base: Values = {}
  for (const { name, secret } of entity.fields) {
    const [edit, again] = overruled.filter(({ field }) => field === name)
    const value = edit ? edit.theirs : own(values, name)
    // A counter that never rests would otherwise make the question come for ever.
    if (value !== undefined && !secret && !again && String(value).length <= longest) base[name] = value
  }
  return base
}

export const editsOf = (edits: UnseenEdit[], entity: string, key: string): UnseenEdit[] =>
  edits.filter((edit) => edit.entity === entity && edit.key === key)
