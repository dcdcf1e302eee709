import type { ReactNode } from 'react'
import { errorStyles, helpStyles } from '@/components/ui/input-styles'
import type { ImportReport } from '@/lib/model/wire/transfer'
import { Choice } from './choice'
import type { Importer } from './use-import'

export function ColumnMatcher({ report, importer }: { report: ImportReport; importer: Importer }): ReactNode {
  const targets = [
    { value: '', label: 'Leave out' },
    ...report.targets.map(({ name, label }) => ({ value: name, label })),
  ]
  return (
    <section aria-labelledby="import-columns">
      <h2 id="import-columns" className="text-base font-semibold">
        Columns
      </h2>
      <p className="text-muted">
        Check which field each column fills. Fields with no column stay as they are.
      </p>
      <ul className="mt-3 divide-y rounded-lg border">
        {report.columns.map(({ number, header, target, leftOut, samples }) => {
          const parameter = `column.${number}`
          const chosen = importer.options[parameter]
          const problem = report.errors?.find(({ path }) => path[0] === parameter)
          const note = problem?.cause ?? (chosen === undefined ? leftOut : undefined)
          return (
            <li key={number} className="grid gap-x-4 gap-y-1 px-3 py-2 sm:grid-cols-[minmax(0,1fr)_18rem]">
              <div className="min-w-0">
                <label htmlFor={parameter} className="block truncate font-medium">
                  {header}
                </label>
                <p className="truncate text-xs text-faint">{samples.join('  ·  ') || 'No values'}</p>
              </div>
              <div className="grid min-w-0 content-center gap-1">
                <Choice
                  id={parameter}
                  aria-invalid={!!problem}
                  aria-describedby={note && `${parameter}-note`}
                  value={chosen ?? target ?? (leftOut ? '' : undefined)}
                  options={targets}
                  onChange={(value) => importer.set({ [parameter]: value })}
                />
                {note && (
                  <p id={`${parameter}-note`} className={problem ? errorStyles : helpStyles}>
                    {note}
                  </p>
                )}
              </div>
            </li>
          )
        })}
      </ul>
    </section>
  )
}
