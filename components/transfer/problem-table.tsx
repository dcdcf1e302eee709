import { stringify } from 'csv-stringify/browser/esm/sync'
import { Download } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { formatCount } from '@/components/ui/wording'
import { guardFormula } from '@/lib/model/wire/formula-guard'
import type { ImportProblem } from '@/lib/model/wire/transfer'
import { Grid } from './grid'
import { saveFile } from './save-file'

const headers = ['Row', 'Column', 'Value', 'Problem']
const mostShown = 100

const cellsOf = ({ row, column, value, cause, message }: ImportProblem): string[] => [
  String(row ?? ''),
  column ?? '',
  value ?? '',
  cause ?? message,
]

function download(errors: ImportProblem[], fileName: string): void {
  const rows = [headers, ...errors.map((problem) => cellsOf(problem).map(guardFormula))]
  const text = stringify(rows, { bom: true, quoted: true, record_delimiter: 'windows' })
  saveFile(new Blob([text], { type: 'text/csv' }), `${fileName.replace(/\.\w+$/, '')}-errors.csv`)
}

export function ProblemTable({ errors, fileName }: { errors: ImportProblem[]; fileName: string }): ReactNode {
  return (
    <section>
      <div className="flex items-center justify-between gap-2">
        <h2 className="text-base font-semibold">
          Errors
          {errors.length > mostShown && (
            <span className="ml-2 text-sm font-normal text-muted">
              The first {mostShown} of {formatCount(errors.length)}
            </span>
          )}
        </h2>
        <Button size="sm" onClick={() => download(errors, fileName)}>
          <Download />
          Download errors
        </Button>
      </div>
      <Grid label="Errors" headers={headers}>
        {errors
          .slice(0, mostShown)
          .map(cellsOf)
          .map(([row, column, value, cause], at) => (
            <tr key={at}>
              <td className="text-muted tabular-nums">{row}</td>
              <td className="font-medium">{column}</td>
              <td className="max-w-48 truncate" title={value}>
                {value}
              </td>
              <td className="min-w-32 wrap-anywhere text-danger-ink">{cause}</td>
            </tr>
          ))}
      </Grid>
    </section>
  )
}
