import { isTime } from '@/lib/model/entities/field-names'
import { labelSeparator } from '@/lib/model/entities/label-templates'
import type { Field, LabelPart } from '@/lib/model/entities/types'

/** One of the things that a guessed label is strung together from. */
export interface Piece {
  path: string[]
  /** Says what a bare number is. */
  prefix?: string
  optional?: boolean
  isTime?: boolean
  isKey?: boolean
  /** How many values it shows, and through how many labels of other rows. */
  width: number
  depth: number
  /** The same row, by the first piece of its own label alone. */
  brief?: Piece
}

const widest = 3

export function fieldPiece(field: Field): Piece {
  const { name, type, options, label, nullable } = field
  const counted = label === 'Number' ? '#' : `${label.replace(/ number$/, '')} `
  return {
    path: [name],
    prefix: type === 'int' && !options ? counted : undefined,
    optional: nullable,
    isTime: isTime(field),
    width: 1,
    depth: 0,
  }
}

export const keyPiece = (key: Field): Piece => ({ ...fieldPiece(key), prefix: '#', isKey: true })

export const widthOf = (pieces: Piece[]): number => pieces.reduce((sum, { width }) => sum + width, 0)

/** Names related rows more briefly, the last first, until the label is short. */
export function shortened(pieces: Piece[]): Piece[] {
  const at = pieces.findLastIndex(({ brief }) => brief)
  const brief = pieces[at]?.brief
  return brief && widthOf(pieces) > widest ? shortened(pieces.with(at, brief)) : pieces
}

export const templateOf = (pieces: Piece[]): LabelPart[] =>
  pieces.flatMap(({ path, prefix = '' }, at) => {
    const before = (at > 0 ? labelSeparator : '') + prefix
    return before ? [before, path] : [path]
  })
