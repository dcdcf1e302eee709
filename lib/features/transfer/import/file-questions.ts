import { numberFromText } from '@/lib/model/values/spelt-number'
import type { ImportProblem, Question } from '@/lib/model/wire/transfer'
import type { Sheet } from '../files/sheet'
import { isBlank, textOfCell } from '../files/source'
import { optionProblem } from './problems'

const totalWords = /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt|totale|totaal)\s*:?$/i

/** A word such as "Total" among nothing but numbers. */
function endsInTotals({ last }: Sheet): boolean {
  const texts = last?.cells.filter((cell) => !isBlank(cell)).map((cell) => textOfCell(cell).trim()) ?? []
  const words = texts.filter((text) => !/^-?[\d.,]+$/.test(numberFromText(text)))
  return texts.length > 1 && words.length === 1 && totalWords.test(words.join())
}

function questionsOf(sheet: Sheet): Question[] {
  const { sheets = [] } = sheet.facts
  const questions: Question[] = []
  if (sheets.length > 1) {
    const answers = sheets.map((name) => ({ value: name, label: name }))
    questions.push({
      parameter: 'sheet',
      text: `The file has ${sheets.length} sheets, and an import reads one.`,
      answers,
    })
  }
  if (endsInTotals(sheet)) {
    const answers = [
      { value: 'skip', label: 'Leave it out' },
      { value: 'keep', label: 'Import it' },
    ]
    questions.push({
      parameter: 'lastRow',
      text: `Row ${sheet.last?.number} looks like a row of totals.`,
      answers,
    })
  }
  return questions
}

/** What has to be asked about the file as a whole, and a problem for each question with no answer. */
export function fileQuestions(
  sheet: Sheet,
  params: URLSearchParams,
): { questions: Question[]; problems: ImportProblem[] } {
  const questions = questionsOf(sheet).map((question) => ({
    ...question,
    answer: params.get(question.parameter) || undefined,
  }))
  const problems = questions
    .filter(({ answer }) => !answer)
    .map(({ parameter, text, answers }) => {
      const advice = `Pass ${answers.map(({ value }) => `${parameter}=${value}`).join(' or ')}.`
      return optionProblem(parameter, undefined, { code: 'ambiguous', cause: text }, advice)
    })
  return { questions, problems }
}
