import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { generateBundle } from '@/lib/storage/prisma/generate'
import { cacheFolder, ownFolder, packageFolder, shown, version } from '../folders'
import { digestOf, type BuiltProject } from '../mount/built-project'
import { configPlace } from '../project/config-places'
import { describeProject } from '../project/describe'
import { migrationsOf } from '../project/find'
import { locateProject, printNotes, type Layout, type ProjectOptions } from '../project/locate'
import { bundleUi, findUi, uiNamesBeside } from '../project/ui-bundle'
import { namedLogo } from './named-logo'
import { nativeSqliteFiles } from './native-sqlite'
import { writeFolder } from './output'
import { portableClient } from './portable-client'
import { urlSettings } from './url-settings'

export type BuildOptions = ProjectOptions & { development?: boolean }

const prebuilt = (name: string): string => path.join(packageFolder, 'dist/mount', name)

const fromApp = (file: string): string => path.relative('.', file) || '.'

function migrationFiles(folder: string | undefined): [name: string, file: string][] {
  if (!folder || !existsSync(folder)) return []
  return readdirSync(folder)
    .map((name): [string, string] => [
      `migrations/${name}/migration.sql`,
      path.join(folder, name, 'migration.sql'),
    ])
    .filter(([, file]) => existsSync(file))
}

function schemaSources({ schema, prismaConfig }: Layout): string[] {
  const files = schema?.prepared.files.map((file) => file.path).filter(existsSync) ?? []
  return [schema?.location, ...files, prismaConfig?.file].filter((source) => source !== undefined)
}

/** The config is not run here. The host compiles it, and it may import what only the host can load. */
export async function runBuild(options: BuildOptions): Promise<void> {
  const layout = await locateProject(options, { command: 'inlay build' })
  printNotes(layout)
  const { home } = layout
  const config = configPlace(layout.configPlaces) ?? { file: path.resolve('inlay.config.ts'), base: '.' }
  const uiFile = findUi(config.file)
  const { prepared, schema } = await describeProject(layout.schema, layout.database, home)
  const [bundle, bundled] = await Promise.all([
    generateBundle(prepared, cacheFolder(home)),
    uiFile ? bundleUi(uiFile) : undefined,
  ])
  const { logo, file: logoFile } = await namedLogo(config.file)
  const migrations = migrationsOf(layout)
  const sources = [
    prebuilt('release'),
    ...schemaSources(layout),
    ...(migrations ? [migrations] : []),
    ...(logoFile ? [logoFile] : []),
    ...uiNamesBeside(config.file),
    ...(bundled?.sources.filter((source) => !source.includes('node_modules')) ?? []),
  ]
  const project: BuiltProject = {
    schema,
    introspected: !layout.schema,
    client: `${path.parse(bundle).name}.cjs`,
    ui: bundled?.ui,
    logo,
    configFolder: fromApp(path.dirname(config.file)),
    ...urlSettings(layout),
    home: fromApp(home),
    configBase: fromApp(config.base),
    hasMigrations: !!migrations && existsSync(migrations),
    sources: Object.fromEntries(sources.map((source) => [fromApp(source), digestOf(source)])),
  }
  const copied = [
    ...['server.cjs', 'assets.json'].map((name) => [name, prebuilt(name)] as const),
    ...Object.entries(nativeSqliteFiles()),
    ...migrationFiles(migrations),
  ]
  const folder = path.join(ownFolder(), options.development ? 'development' : 'build')
  writeFolder(folder, {
    ...Object.fromEntries(copied.map(([name, file]) => [name, readFileSync(file)])),
    [project.client]: await portableClient(bundle),
    'project.json': JSON.stringify(project),
  })
  console.log(`Built Inlay ${version} for ${schema.tables.length} models in ${shown(folder)}.`)
}
