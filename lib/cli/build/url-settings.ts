import path from 'node:path'
import type { UrlSetting } from '@/lib/model/schema/prepare'
import type { BuiltProject } from '../mount/built-project'
import type { Layout } from '../project/locate'
import { projectUrl } from '../project/project-database'

function settingsOf({ schema, prismaConfig }: Layout): UrlSetting[] {
  const { url, directUrl } = schema?.prepared.datasource ?? {}
  if (prismaConfig?.outline.url) return prismaConfig.outline.url
  if (prismaConfig?.hasDatasource) {
    const variable = projectUrl(schema?.prepared, prismaConfig, process.env)?.variable
    return variable ? [{ env: variable }] : []
  }
  return url ? [url, ...(directUrl ? [directUrl] : [])] : [{ env: 'DATABASE_URL' }]
}

/** How the server will find its database. A variable's value is never kept: it may be a secret, or differ there. */
export function urlSettings(layout: Layout): Pick<BuiltProject, 'url' | 'folders'> {
  const datasource = layout.schema?.prepared.datasource
  const beside = path.dirname(datasource?.path ?? '.')
  const above = path.basename(beside) === 'schema' ? [path.dirname(beside)] : []
  const folders = [
    ...(datasource?.url ? [beside, ...above] : []),
    layout.prismaConfig?.folder ?? '.',
    '.',
    beside,
  ]
  return {
    url: settingsOf(layout),
    folders: [...new Set(folders.map((each) => path.relative('.', each) || '.'))],
  }
}
