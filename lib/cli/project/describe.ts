import type { PreparedSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import type { Schema } from '@/lib/model/schema/types'
import { introspect } from '@/lib/storage/introspect'
import { generateClient } from '@/lib/storage/prisma/generate'
import { cacheFolder } from '../folders'
import type { Database } from './database'
import type { Project } from './find'
import type { ProjectSchema } from './schema-files'

/** Asks for the database only where there is no schema. */
export async function describeProject(
  given: ProjectSchema | undefined,
  database: () => Database,
  home?: string,
): Promise<{ prepared: PreparedSchema; schema: Schema }> {
  const described = given
    ? { prepared: given.prepared, schema: readSchema(given.prepared) }
    : await introspect(database().provider, database().url, cacheFolder(home))
  if (described.schema.tables.length > 0) return described
  throw new Error(given ? `The schema ${given.label} has no models.` : `${database().label} has no tables.`)
}

/** What `inlay build` does beforehand for a mounted Inlay. */
export async function buildNow({
  schema: given,
  database,
  home,
}: Project): Promise<NonNullable<Project['built']>> {
  const { prepared, schema } = await describeProject(given, () => database, home)
  return { schema, generated: await generateClient(prepared, cacheFolder(home)), introspected: !given }
}
