import { querySecondsIn } from '@/lib/model/config/limits'
import { createInlay, type ServedInlay } from '@/lib/server/inlay'
import { connect } from '@/lib/storage/database/connect'
import { annotate } from '@/lib/storage/introspect/annotate'
import { messageOf } from '../failure'
import { writeDeclarations } from './declarations'
import type { Project } from './find'
import { scopeFinder } from './scope'
import { openOwnStore } from './store'

export async function connectProject(
  project: Project,
  readOnly = false,
): Promise<Pick<ServedInlay, 'schema' | 'db'>> {
  const { url } = project.database
  // A mounted Inlay's bundle lacks that file.
  const { schema, generated, introspected } =
    project.built ?? (await (await import('./describe')).buildNow(project))
  const querySeconds = querySecondsIn(project.config?.value)
  const db = await connect({ schema, url, generated, introspected, readOnly, querySeconds })
  if (!introspected) {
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
  if (project.schema || project.built) await inlay.drift.refresh()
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
