import type { Field } from '@/lib/model/entities/types'
import { fromText } from '@/lib/model/values'
import type { ImportProblem, Question } from '@/lib/model/wire/transfer'
import { isNumeric } from '../cell-text'
import type { Sheet } from '../files/sheet'
import { optionFor, type Column } from './columns'
import { DateSurvey } from './date-survey'
import { NumberSurvey, storedNumber } from './number-survey'
import { isFault, optionProblem } from './problems'
import type { Answers, ReadCell, Survey } from './survey'
import { zoneNamed, type Zone } from './time-zone'

export interface FieldColumn extends Column {
  field: Field
  read: ReadCell
}

export interface Readers {
  fields: FieldColumn[]
  questions: Question[]
  /** The questions that have no answer. */
  problems: ImportProblem[]
  zoneless: string[]
}

function plainSurvey(field: Field): Survey {
  const read: ReadCell = (cell) => {
    const text = typeof cell === 'number' ? storedNumber(cell) : cell
    return isFault(text) ? text : fromText(field, text)
  }
  return { settle: () => ({ doubts: [], read }) }
}

function surveyFor(field: Field, sheet: Sheet, zone: Zone): Survey {
  if (field.list || field.options) return plainSurvey(field)
  if (isNumeric(field))
    return new NumberSurvey(field, sheet.facts.delimiter === 'semicolon' ? 'comma' : 'point')
  return field.type === 'date' || field.type === 'instant' ? new DateSurvey(field, zone) : plainSurvey(field)
}

/** Works out how each column's numbers and dates are written, and what has to be asked. */
export async function readersFor(sheet: Sheet, columns: Column[], params: URLSearchParams): Promise<Readers> {
  const zone = zoneNamed(params.get('timeZone') || 'UTC')
  const surveyed = columns.flatMap((column) =>
    column.target?.kind === 'field'
      ? { column, field: column.target.field, survey: surveyFor(column.target.field, sheet, zone) }
      : [],
  )
  const curious = surveyed.filter(({ survey }) => survey.see)
  for await (const page of sheet.pages()) {
    for (const { column, survey } of curious) {
      for (const { number, cells } of page) {
        const cell = cells[column.at]
        if (typeof cell === 'string') survey.see?.(cell, number)
      }
    }
  }
  const readers: Readers = { fields: [], questions: [], problems: [], zoneless: [] }
  for (const { column, field, survey } of surveyed) {
    const given: Answers = (option) => ({
      forced: optionFor(params, option, column),
      fallback: params.get(option),
    })
    const { doubts, read, zoneless } = survey.settle(given)
    readers.fields.push({ ...column, field, read })
    if (zoneless) readers.zoneless.push(column.header)
    for (const { option, row, text, answers } of doubts) {
      const parameter = `${option}.${column.at + 1}`
      const answer = given(option).forced ?? given(option).fallback ?? undefined
      readers.questions.push({ parameter, column: column.header, text, answers, answer })
      if (answer) continue
      const advice = `Pass ${answers.map(({ value }) => `${option}=${value}`).join(' or ')}; ${parameter} sets it for this column alone.`
      readers.problems.push(
        optionProblem(parameter, column.header, { code: 'ambiguous', cause: text }, advice, row),
      )
    }
  }
  return readers
}
