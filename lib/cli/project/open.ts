import { connect } from '@/lib/db/connect'
import { generateClient } from '@/lib/db/generate'
import { introspect } from '@/lib/db/introspect'
import { createInlay, type Inlay } from '@/lib/inlay'
import { readSchema } from '@/lib/schema/read'
import { cacheFolder } from '../folders'
import type { Project } from './find'

/** Connects a project and builds its model. The caller closes `inlay.db`. */
export async function openProject(project: Project, readOnly = false): Promise<Inlay> {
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
  const db = await connect({ schema, url, generated, readOnly })
  try {
    return createInlay({ schema, db, config: project.config?.value, readOnly })
  } catch (error) {
    await db.close()
    throw error
  }
}
