import { givenFilter, narrowToVisible } from '@/lib/features/dashboard/filter'
import { builtInWidgets } from '@/lib/features/dashboard/widgets'
import { compareSchema } from '@/lib/features/drift/report'
import { checkConfig } from '@/lib/model/checks/check'
import { ConfigError } from '@/lib/model/checks/error'
import { applyFragments } from '@/lib/model/config/fragments'
import { getEntity } from '@/lib/model/entities/lookup'
import { readSchema } from '@/lib/model/schema/read'
import type { Schema } from '@/lib/model/schema/types'
import { contextOf } from '@/lib/records/access/context'
import type { Inlay } from '@/lib/records/access/inlay'
import { createInlay } from '@/lib/server/inlay'
import { DbError } from '@/lib/storage/sql/error'
import { openStore } from '@/lib/storage/store/open'
import { messageOf } from '../failure'
import { writeDeclarations } from '../project/declarations'
import { findProject, type Project, type ProjectOptions } from '../project/find'
import { loadConfig } from '../project/inlay-config'
import { connectProject } from '../project/open'

export interface Findings {
  project: Project
  /** Each is one problem, with its advice on further lines. */
  problems: Record<'Config' | 'Database' | 'Migrations', string[]>
  notes: string[]
}

function mistakesIn(schema: Schema, config: Project['config']): string[] {
  try {
    checkConfig(schema, applyFragments(config?.value ?? {}), config?.ui)
    return []
  } catch (error) {
    if (error instanceof ConfigError) return error.mistakes
    throw error
  }
}

/** Start-up can check neither what a function returns nor a filter's values, so each filter is tried. */
async function faultyFilters(inlay: Inlay): Promise<string[]> {
  const context = contextOf(inlay)
  const whole = { ...context, model: inlay.model }
  const faults: string[] = []
  for (const [name, widget] of builtInWidgets(inlay.config)) {
    try {
      const entity = getEntity(inlay.model, widget.entity)
      await inlay.db.count(entity.name, narrowToVisible(whole, entity, givenFilter(context, widget)), 0)
    } catch (error) {
      if (!(error instanceof DbError && error.kind === 'drift'))
        faults.push(`dashboard.${name}.where: ${messageOf(error).trim()}`)
    }
  }
  return faults
}

async function examine(
  opened: Pick<Inlay, 'schema' | 'db'>,
  { project, problems, notes }: Findings,
): Promise<void> {
  // A check stores nothing, so it leaves the project's own store alone.
  const store = await openStore({ file: ':memory:' })
  try {
    const config = problems.Config.length > 0 ? {} : project.config?.value
    const inlay = createInlay({
      ...opened,
      store,
      config,
      ui: project.config?.ui,
      migrationsFolder: project.migrationsFolder,
    })
    const report = await compareSchema(inlay)
    notes.push(...report.notes)
    problems.Config.push(...(await faultyFilters(inlay)))
    problems.Database.push(...report.problems.map(({ message, advice }) => `${message}\n${advice}`))
    for (const { name, status, note, log } of report.migrations.filter(
      ({ status }) => status !== 'applied',
    )) {
      const lines = [status === 'failed' ? `${name} failed.` : `${name} is pending.`, note, log?.trim()]
      problems.Migrations.push(lines.filter(Boolean).join('\n'))
    }
  } finally {
    await store.close()
  }
}

/** Goes on past each problem as far as it can: a broken config hides no drift, nor a stopped database a mistake. */
export async function checkProject(options: ProjectOptions): Promise<Findings> {
  const problems: Findings['problems'] = { Config: [], Database: [], Migrations: [] }
  const notes: string[] = []
  const noting = (where: string[]) => (error: unknown) => void where.push(messageOf(error))
  const project = await findProject(
    options,
    (file) => loadConfig(file).catch(noting(problems.Config)),
    'inlay check',
  )
  const written = project.schema && readSchema(project.schema.prepared)
  const opened = await connectProject(project, true).catch(noting(problems.Database))
  const schema = opened?.schema ?? written
  try {
    if (schema) {
      writeDeclarations(schema, project.config?.value, project.home)
      problems.Config.push(...mistakesIn(schema, project.config))
    }
    if (opened) await examine(opened, { project, problems, notes }).catch(noting(problems.Database))
  } finally {
    await opened?.db.close()
  }
  return { project, problems, notes }
}
