import type { Field } from '@/lib/model/entities/types'
import { fromText } from '@/lib/model/values'
import { plainDecimal } from '@/lib/model/values/digits'
import { readNumber, type DecimalMark } from '@/lib/model/values/spelt-number'
import type { Value } from '@/lib/model/wire/values'
import type { Fault } from './problems'
import type { Answers, Doubt, Settled, Sighting, Survey } from './survey'

const marks: DecimalMark[] = ['point', 'comma']
const digitsOnly = /^-?\d+$/

/** A spreadsheet shows 15 digits of a number. Past them it holds noise, or zeros where digits were. */
export function storedNumber(number: number): string | Fault {
  if (Math.abs(number) < 1e15) return plainDecimal(number.toPrecision(15)) ?? ''
  return {
    code: 'precision',
    cause:
      'The spreadsheet kept only 15 digits of this number. Format the column as text, and enter it again.',
  }
}

export class NumberSurvey implements Survey {
  private readonly only: Partial<Record<DecimalMark, Sighting>> = {}
  private either: Sighting | undefined
  private readonly whole: boolean

  constructor(
    private readonly field: Field,
    /** The mark that goes with the file's delimiter. */
    private readonly usual: DecimalMark,
  ) {
    this.whole = field.type === 'int' || field.type === 'bigint'
  }

  see(text: string, row: number): void {
    if (!/[.,\uff0c\uff0e]/.test(text)) return
    const [point, comma] = [readNumber(text, 'point'), readNumber(text, 'comma')]
    if (point === comma) return
    if (point !== null && comma !== null) this.either ??= { row, text }
    else this.only[point === null ? 'comma' : 'point'] ??= { row, text }
  }

  /** In a column of whole numbers, the usual thousands separator is one. */
  private shown(): DecimalMark | undefined {
    const [mark, rival] = marks.filter((other) => this.only[other])
    if (mark) return rival ? undefined : mark
    if (!this.either) return 'point'
    const separator = this.usual === 'point' ? ',' : '.'
    return this.whole && this.either.text.includes(separator) ? this.usual : undefined
  }

  private doubt(): Doubt {
    const { point, comma } = this.only
    const { row = 0, text = '' } = (point && comma ? comma : this.either) ?? {}
    const reading = (mark: DecimalMark): string =>
      point ? '' : `: ${plainDecimal(readNumber(text, mark) ?? '')}`
    return {
      option: 'decimal',
      row,
      text: point
        ? `"${text}" has a decimal comma, but "${point.text}" in row ${point.row} has a decimal point.`
        : `"${text}" could have a fraction or thousands.`,
      answers: marks.map((mark) => ({ value: mark, label: `Decimal ${mark}${reading(mark)}` })),
    }
  }

  settle(answers: Answers): Settled {
    const { field } = this
    const { forced, fallback } = answers('decimal')
    const shown = this.shown()
    const mark = (forced ?? shown ?? fallback) === 'comma' ? 'comma' : 'point'
    const read = (cell: string | number): Value | Fault => {
      if (typeof cell === 'number' && field.type === 'float') return cell
      const text =
        typeof cell === 'number' ? storedNumber(cell) : digitsOnly.test(cell) ? cell : readNumber(cell, mark)
      if (typeof text === 'string') return fromText(field, text)
      if (text) return text
      const other = readNumber(String(cell), mark === 'point' ? 'comma' : 'point')
      return other === null
        ? cell
        : { code: 'invalid', cause: `The numbers of this column have a decimal ${mark}.` }
    }
    return { doubts: shown ? [] : [this.doubt()], read }
  }
}
