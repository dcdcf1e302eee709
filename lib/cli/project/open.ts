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
    : await introspect(provider, url, cacheFolder(project.home))
  if (schema.tables.length === 0) {
    throw new Error(
      project.schema ? `The schema ${project.schema.label} has no models.` : `${label} has no tables.`,
    )
  }
  const generated = await generateClient(prepared, cacheFolder(project.home))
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

async function assemble(
  project: Project,
  parts: Pick<ServedInlay, 'schema' | 'db' | 'store'>,
  readOnly: boolean,
): Promise<ServedInlay> {
  const { config, migrationsFolder, home } = project
  if (project.local) writeDeclarations(parts.schema, config?.value, home)
  const inlay = createInlay({
    ...parts,
    config: config?.value,
    ui: config?.ui,
    logo: config?.logo,
    readOnly,
    migrationsFolder,
    folders: { home, config: project.configBase },
  })
  // A schema that was just read from the database cannot differ from it.
  if (project.schema) await inlay.drift.refresh()
  return inlay
}

/** Opens a changed project beside the old one, whose store it shares. The caller closes the old `db` alone. */
export async function reopenProject(
  project: Project,
  { store }: ServedInlay,
  readOnly = false,
): Promise<ServedInlay> {
  const { schema, db } = await connectProject(project, readOnly)
  return assemble(project, { schema, db, store }, readOnly).catch(async (error: unknown) => {
    await db.close()
    throw error
  })
}

/** Connects a project and its store, and builds its model. The caller ends with `closeProject`. */
export async function openProject(project: Project, readOnly = false): Promise<ServedInlay> {
  const inOwnScope = scopeFinder(project.database, project.home)
  const { schema, db } = await connectProject(project, readOnly)
  let store
  try {
    store = await openOwnStore(project.database, project.home)
    const inlay = await assemble(project, { schema, db, store }, readOnly)
    return { ...inlay, ...(await inOwnScope(inlay)) }
  } catch (error) {
    await Promise.allSettled([db.close(), store?.close()])
    throw error
  }
}

export async function closeProject({ db, store }: ServedInlay): Promise<void> {
  await db.close().finally(() => store.close())
}
