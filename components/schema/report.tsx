import { use, type ReactNode } from 'react'
import { Badge } from '@/components/ui/badge'
import { Notice } from '@/components/ui/notice'
import type { Migration, SchemaReport } from '@/lib/model/wire/schema-report'

/** The report, or why there is none. */
export type Reporting = Promise<SchemaReport | { error: string }>

const looks = {
  applied: { tone: 'success', text: 'Applied' },
  pending: { tone: 'warning', text: 'Pending' },
  failed: { tone: 'danger', text: 'Failed' },
} as const

const recentMigrations = 5

export function Problems({ reporting }: { reporting: Reporting }): ReactNode {
  const report = use(reporting)
  if ('error' in report) {
    return (
      <Notice tone="danger" title="The schema could not be compared with the database.">
        {report.error}
      </Notice>
    )
  }
  const open = (['failed', 'pending'] as const).flatMap((status) => {
    const { length } = report.migrations.filter((migration) => migration.status === status)
    return length > 0 ? `${length} ${status} ${length === 1 ? 'migration' : 'migrations'}` : []
  })
  const notes = report.notes.map((note) => (
    <li key={note}>
      <Notice>{note}</Notice>
    </li>
  ))
  if (report.problems.length + open.length === 0) {
    return (
      <ul className="flex flex-col gap-2">
        <li>
          <Notice tone="success">The database has every table and column that the schema needs.</Notice>
        </li>
        {notes}
      </ul>
    )
  }
  return (
    <ul aria-label="Problems" className="flex flex-col gap-2">
      {report.problems.map(({ kind, message, advice }) => (
        <li key={message}>
          <Notice tone={kind === 'missing' ? 'danger' : 'warning'} title={message}>
            {advice}
          </Notice>
        </li>
      ))}
      {open.length > 0 && (
        <li>
          <Notice tone="warning">
            <a href="#migrations" className="font-medium underline underline-offset-2">
              The database has {open.join(' and ')}.
            </a>
          </Notice>
        </li>
      )}
      {notes}
    </ul>
  )
}

function MigrationList({ migrations }: { migrations: Migration[] }): ReactNode {
  return (
    <ul className="divide-y rounded-lg border">
      {migrations.map(({ name, status, note, log }) => (
        <li key={name} className="px-3 py-2">
          <div className="flex items-center justify-between gap-3">
            <code className="min-w-0 text-xs wrap-anywhere">{name}</code>
            <Badge tone={looks[status].tone}>{looks[status].text}</Badge>
          </div>
          {note && <p className="mt-1 wrap-anywhere text-muted">{note}</p>}
          {log && (
            <pre className="mt-2 rounded-md bg-panel p-2 text-xs wrap-anywhere whitespace-pre-wrap">
              {log}
            </pre>
          )}
        </li>
      ))}
    </ul>
  )
}

export function Migrations({ reporting }: { reporting: Reporting }): ReactNode {
  const report = use(reporting)
  if ('error' in report) return null
  const newestFirst = report.migrations.toReversed()
  const older = newestFirst.slice(recentMigrations).filter(({ status }) => status === 'applied')
  return (
    <section id="migrations" aria-label="Migrations">
      <h2 className="mb-2 text-base font-semibold">Migrations</h2>
      {newestFirst.length === 0 ? (
        <p className="text-muted">Prisma Migrate has no migrations for this database.</p>
      ) : (
        <MigrationList migrations={newestFirst.filter((migration) => !older.includes(migration))} />
      )}
      {older.length > 0 && (
        <details className="mt-2">
          <summary className="mb-2 w-fit rounded-xs text-muted hover:text-ink">
            {older.length} older, all applied
          </summary>
          <MigrationList migrations={older} />
        </details>
      )}
    </section>
  )
}
