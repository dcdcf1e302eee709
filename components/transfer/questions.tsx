import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { inSentence } from '@/components/ui/wording'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { ImportReport, Question } from '@/lib/model/wire/transfer'
import type { Importer } from './use-import'

const list = new Intl.ListFormat('en-GB')

/** The server would take UTC, but whoever has another zone on their clock may well mean that. */
function zoneQuestions({ zoneless }: ImportReport): Question[] {
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone
  if (zoneless.length === 0 || /UTC$/.test(own)) return []
  const answers = [
    { value: own, label: `Yours: ${own.replaceAll('_', ' ')}` },
    { value: 'UTC', label: 'UTC' },
  ]
  return [
    {
      parameter: 'timeZone',
      column: list.format(zoneless),
      text: 'Which time zone are these dates and times in?',
      answers,
    },
  ]
}

function matchQuestions(entity: Entity, { matchBy }: ImportReport): Question[] {
  if (matchBy.length < 2) return []
  const label = (names: string[]): string =>
    list.format(names.map((name) => findField(entity, name)?.label ?? name))
  const answers = [
    { value: '', label: `The first of these that the row has` },
    ...matchBy.map((names) => ({ value: names.join(), label: label(names) })),
  ]
  return [{ parameter: 'match', text: `Find existing ${inSentence(entity.plural)} by`, answers, answer: '' }]
}

export function questionsOf(entity: Entity, report: ImportReport, { options }: Importer): Question[] {
  return [...report.questions, ...zoneQuestions(report), ...matchQuestions(entity, report)].map(
    (question) => ({
      ...question,
      answer: options[question.parameter] ?? question.answer,
    }),
  )
}

export function Questions({ questions, importer }: { questions: Question[]; importer: Importer }): ReactNode {
  if (questions.length === 0) return null
  return (
    <section aria-label="Questions" className="grid gap-2">
      {questions.map(({ parameter, column, text, answers, answer }) => (
        <div
          key={parameter}
          role="radiogroup"
          aria-labelledby={parameter}
          className={clsx(
            'rounded-lg border px-3 py-2.5',
            answer === undefined && 'border-transparent bg-warning-soft',
          )}
        >
          <p id={parameter} className="wrap-anywhere">
            {column && <span className="font-medium">{column}: </span>}
            {text}
          </p>
          <div className="mt-1 flex flex-wrap gap-x-5">
            {answers.map(({ value, label }) => (
              <label key={value} className="flex min-h-7 items-center gap-1.5">
                <input
                  type="radio"
                  name={parameter}
                  className="size-4 shrink-0 accent-accent"
                  checked={answer === value}
                  onChange={() => importer.set({ [parameter]: value })}
                />
                {label}
              </label>
            ))}
          </div>
        </div>
      ))}
    </section>
  )
}
