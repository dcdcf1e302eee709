import type { ReactNode } from 'react'
import { withScale } from '@/components/fields/number-text'
import { formatCount } from '@/components/ui/wording'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { ImportReport, RowExample } from '@/lib/model/wire/transfer'
import { Grid } from './grid'

const nothing = <span className="italic">empty</span>

/** Instants travel in UTC, and are shown so, whichever zone the file had them in. */
function readable(text: string, field?: Field): string {
  if (!field || field.list || field.secret || !text) return text
  if (field.type === 'instant') return text.replace(/^(.+)T(.+?)(?:(?::00)?\.000)?Z$/, '$1 $2 UTC')
  if (field.type === 'decimal' || field.widget === 'money') return withScale(field, text)
  return field.options?.find(({ value }) => String(value) === text)?.label ?? text
}

function Cell({
  example: { action, cells, was },
  number,
  field,
}: {
  example: RowExample
  number: number
  field?: Field
}): ReactNode {
  const [now, before] = [readable(cells[number] ?? '', field), was[number]]
  if (before === undefined)
    return <td className={`max-w-56 truncate ${action === 'update' ? 'text-faint' : ''}`}>{now}</td>
  return (
    <td className="max-w-56">
      <ins className="block truncate font-medium text-success-ink no-underline">{now || nothing}</ins>
      <del className="block truncate text-xs text-faint">{readable(before, field) || nothing}</del>
    </td>
  )
}

/** The first rows that would be created or updated, as their cells were understood. */
export function ExampleTable({
  entity,
  report,
  action,
}: {
  entity: Entity
  report: ImportReport
  action: RowExample['action']
}): ReactNode {
  const examples = report.examples.filter((example) => example.action === action)
  const [title, count] = action === 'create' ? ['To create', report.created] : ['To update', report.updated]
  const filled = report.columns.filter(({ target }) => target)
  // In a wide file, the first columns say which record it is, and a change could lie far out of sight.
  const columns = filled.filter(
    ({ number }, at) => action === 'create' || at < 2 || examples.some(({ was }) => number in was),
  )
  const labelOf = (target: string | null): string =>
    report.targets.find(({ name }) => name === target)?.label ?? ''
  if (examples.length === 0) return null
  return (
    <section>
      <h2 className="text-base font-semibold">
        {title}
        {count > examples.length && (
          <span className="ml-2 text-sm font-normal text-muted">
            The first {examples.length} of {formatCount(count)}
          </span>
        )}
      </h2>
      <Grid label={title} headers={['Row', ...columns.map(({ target }) => labelOf(target))]}>
        {examples.map((example) => (
          <tr key={example.row}>
            <td className="text-muted tabular-nums">{example.row}</td>
            {columns.map(({ number, target }) => (
              <Cell key={number} example={example} number={number} field={findField(entity, target ?? '')} />
            ))}
          </tr>
        ))}
      </Grid>
    </section>
  )
}
