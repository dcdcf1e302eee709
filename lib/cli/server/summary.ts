import { shown } from '../folders'
import type { Project } from '../project/find'

/** The lines that say what was chosen. */
export function summary(project: Project, url: string, readOnly?: boolean): string[] {
  const { database, schema, config, prismaConfigFile, envFiles = [], home = '.' } = project
  const rows = {
    Database: `${database.label}${readOnly ? ' (read-only)' : ''}`,
    Schema: schema?.label ?? 'read from the database',
    Prisma: prismaConfigFile && shown(prismaConfigFile),
    Env: envFiles.map(shown).join(', '),
    Config: config?.label,
    Data: shown(home) !== '.' && shown(`${home}/.inlay`),
  }
  const lines = Object.entries(rows).flatMap(([name, value]) => (value ? `  ${name.padEnd(10)}${value}` : []))
  return [`Inlay is running at ${url}`, ...lines]
}
