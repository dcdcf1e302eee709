import type { ServedInlay } from '@/lib/server/inlay'
import type { Project } from './find'
import { printNotes } from './locate'
import { closeProject, openProject } from './open'

/**
 * Opens a project. A schema that was searched for may have nothing to do with the working folder's own database,
 * and is set aside if that has none of its tables, but has others.
 */
export async function openFitting(project: Project, readOnly?: boolean): Promise<[Project, ServedInlay]> {
  const inlay = await openProject(project, readOnly)
  const missing = inlay.drift.gaps.filter(({ field, relation }) => !field && !relation)
  if (!project.isSchemaDoubtful || missing.length < inlay.schema.tables.length) return [project, inlay]
  await closeProject(inlay)
  const bare = { ...project, schema: undefined, prismaConfigFile: undefined, migrationsFolder: undefined }
  const introspected = await openProject(bare, readOnly).catch(() => undefined)
  if (!introspected) return [project, await openProject(project, readOnly)]
  const note = `${project.database.label} has none of the tables of ${project.schema?.label}, so the schema is read from the database.`
  printNotes({ notes: [note] })
  return [bare, introspected]
}
