import { connect } from '@/lib/db/connect'
import { generateClient } from '@/lib/db/generate'
import { createInlay, type Inlay } from '@/lib/inlay'
import { readSchema } from '@/lib/schema/read'
import { cacheFolder } from '../folders'
import type { Project } from './find'

/** Connects a project and builds its model. The caller closes `inlay.db`. */
export async function openProject(project: Project, readOnly = false): Promise<Inlay> {
  if (!project.schema) throw new Error('Give the schema with --schema.')
  const { prepared } = project.schema
  const schema = readSchema(prepared)
  const generated = await generateClient(prepared, cacheFolder())
  const db = await connect({ schema, url: project.database.url, generated, readOnly })
  try {
    await db.ping()
    return createInlay({ schema, db, config: project.config?.value, readOnly })
  } catch (error) {
    await db.close()
    throw error
  }
}
