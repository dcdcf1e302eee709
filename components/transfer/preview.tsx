import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'
import { formatCount } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { ImportCounts, ImportReport } from '@/lib/model/wire/transfer'
import { ExampleTable } from './example-table'
import { rowCount } from './file-card'
import { ProblemTable } from './problem-table'

const outcomes: [name: keyof ImportCounts, label: string, colour: string][] = [
  ['created', 'New', 'text-success-ink'],
  ['updated', 'Changed', 'text-accent-ink'],
  ['unchanged', 'Unchanged', 'text-ink'],
  ['refused', 'Refused', 'text-danger-ink'],
]

interface Props {
  entity: Entity
  report: ImportReport
  fileName: string
}

export function Preview({ entity, report, fileName }: Props): ReactNode {
  const { errors, rows } = report
  const unchecked = outcomes.reduce((left, [name]) => left - report[name], rows)
  const leftOut = report.columns.filter(({ target }) => !target).map(({ header }) => header)
  return (
    <>
      <dl className="grid grid-cols-2 gap-2 sm:grid-cols-4">
        {outcomes.map(([name, label, colour]) => (
          <div key={name} className="rounded-lg border px-3 py-2">
            <dt className="text-muted">{label}</dt>
            <dd className={clsx('text-xl font-semibold tabular-nums', report[name] ? colour : 'text-faint')}>
              {formatCount(report[name])}
            </dd>
          </div>
        ))}
      </dl>
      {errors && (
        <Notice tone="danger" title="This file cannot be imported yet">
          It is stored whole or not at all. Mend the errors below, then choose it again.
          {unchecked > 0 && ` Checking stopped early, with ${rowCount(unchecked)} to go.`}
        </Notice>
      )}
      {leftOut.length > 0 && <Notice>Columns left out: {leftOut.join(', ')}</Notice>}
      {errors && <ProblemTable errors={errors} fileName={fileName} />}
      <ExampleTable entity={entity} report={report} action="update" />
      <ExampleTable entity={entity} report={report} action="create" />
    </>
  )
}
