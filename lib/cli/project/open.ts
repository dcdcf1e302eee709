import { querySecondsIn } from '@/lib/model/config/limits'
import { readSchema } from '@/lib/model/schema/read'
import { createInlay, type ServedInlay } from '@/lib/server/inlay'
import { connect } from '@/lib/storage/database/connect'
import { introspect } from '@/lib/storage/introspect'
import { annotate } from '@/lib/storage/introspect/annotate'
import { generateClient } from '@/lib/storage/prisma/generate'
import { messageOf } from '../failure'
import { cacheFolder } from '../folders'
import { writeDeclarations } from './declarations'
import type { Project } from './find'
import { scopeFinder } from './scope'
import { openOwnStore } from './store'

export async function connectProject(
  project: Project,
  readOnly = false,
): Promise<Pick<ServedInlay, 'schema' | 'db'>> {
  const { provider, url, label } = project.database
  const given = project.schema?.prepared
  const { prepared, schema } = given
    ? { prepared: given, schema: readSchema(given) }
    : await introspect(provider, url, cacheFolder())
  if (schema.tables.length === 0) {
    throw new Error(
      project.schema ? `The schema ${project.schema.label} has no models.` : `${label} has no tables.`,
    )
  }
  const generated = await generateClient(prepared, cacheFolder())
  const querySeconds = querySecondsIn(project.config?.value)
  const db = await connect({ schema, url, generated, introspected: !given, readOnly, querySeconds })
  if (given) {
    await db.inspector.catalogue().then(
      (storedAs) => annotate(schema, storedAs),
      (error: unknown) =>
        console.warn(`Could not learn which columns the database fills: ${messageOf(error)}`),
    )
  }
  return { schema, db }
}

/** Connects a project and its store, and builds its model. The caller ends with `closeProject`. */
export async function openProject(project: Project, readOnly = false): Promise<ServedInlay> {
  const inOwnScope = scopeFinder(project.database)
  const { schema, db } = await connectProject(project, readOnly)
  let store
  try {
    store = await openOwnStore(project.database)
    const { config, migrationsFolder } = project
    if (project.local) writeDeclarations(schema, config?.value)
    const inlay = createInlay({
      schema,
      db,
      store,
      config: config?.value,
      ui: config?.ui,
      readOnly,
      migrationsFolder,
    })
    // A schema that was just read from the database cannot differ from it.
    if (project.schema) await inlay.drift.refresh()
    return { ...inlay, ...(await inOwnScope(inlay)) }
  } catch (error) {
    await Promise.allSettled([db.close(), store?.close()])
    throw error
  }
}

export async function closeProject({ db, store }: ServedInlay): Promise<void> {
  await db.close().finally(() => store.close())
}
