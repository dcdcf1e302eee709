import type { Value } from '@/lib/model/wire/values'
import type { Fault } from './problems'

export interface Sighting {
  row: number
  text: string
}

/** Something that a column's values do not settle. */
export interface Doubt {
  option: 'decimal' | 'dateOrder' | 'firstYear'
  row: number
  text: string
  answers: { value: string; label: string }[]
}

export type ReadCell = (cell: string | number) => Value | Fault

export interface Settled {
  doubts: Doubt[]
  read: ReadCell
  /** Some of its times name no zone. */
  zoneless?: boolean
}

/** An option for this column overrules what its values show. One for the file only settles a doubt. */
export type Answers = (option: Doubt['option']) => { forced: string | null; fallback: string | null }

/** Learns how a column is written from all of its values, before any is read. */
export interface Survey {
  see?(text: string, row: number): void
  settle(answers: Answers): Settled
}
