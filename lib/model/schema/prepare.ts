import type { Provider } from '@/lib/model/values/column'
import { blocksOf, lineNamed, nameOf, stringsIn, type Block, type Line } from './blocks'
import { SchemaError } from './error'

export interface SchemaFile {
  path: string
  text: string
}

/** A connection URL as a Prisma 5 or 6 datasource gives it. */
export type UrlSetting = { env: string } | { value: string }

/** A schema as Prisma 7 accepts it, with Inlay's generator in place of the user's. Lines keep their numbers. */
export interface PreparedSchema {
  files: SchemaFile[]
  provider: Provider
  relationMode: 'foreignKeys' | 'prisma'
  datasource: { path: string; url?: UrlSetting; directUrl?: UrlSetting }
}

interface Edit {
  start: number
  end: number
  text: string
}

/** Where the generator writes, relative to the schema. */
export const clientFolder = 'client'

const providers: Record<string, Provider> = {
  sqlite: 'sqlite',
  postgresql: 'postgresql',
  postgres: 'postgresql',
  mysql: 'mysql',
}
const urlSettings = ['url', 'directUrl', 'shadowDatabaseUrl']
/** The preview features that add to what a schema may say. Any other could change the client's SQL or arguments. */
const syntaxFeatures = ['partialIndexes', 'postgresqlExtensions', 'shardKeys', 'views']

const rewrite = (line: Line, text: string): Edit => ({
  start: line.start,
  end: line.start + line.text.length,
  text,
})

function datasourceEdits(line: Line): Edit[] {
  if (urlSettings.includes(nameOf(line))) return [rewrite(line, '')]
  if (nameOf(line) !== 'referentialIntegrity') return []
  return [rewrite(line, line.text.replace('referentialIntegrity', 'relationMode'))]
}

/** Views could once have a primary key and indexes. */
function viewEdits(line: Line): Edit[] {
  if (nameOf(line) === '@@index') return [rewrite(line, '')]
  const id = /@id\b/.exec(line.syntax)
  if (!id) return []
  const start = line.start + id.index
  return [{ start, end: start + id[0].length, text: line.syntax.includes('@unique') ? '' : '@unique' }]
}

function editsFor(block: Block): Edit[] {
  if (block.keyword === 'generator') return [{ start: block.start, end: block.end, text: '' }]
  if (block.keyword === 'datasource') return block.lines.flatMap(datasourceEdits)
  return block.keyword === 'view' ? block.lines.flatMap(viewEdits) : []
}

function applyEdits(source: string, edits: Edit[]): string {
  return edits.reduceRight(
    (result, { start, end, text }) =>
      result.slice(0, start) + text + source.slice(start, end).replace(/[^\n]/g, '') + result.slice(end),
    source,
  )
}

function generator(blocks: Block[]): string {
  const asked = blocks.flatMap((block) => stringsIn(lineNamed(block, 'previewFeatures')))
  const wanted = ['views', ...asked].map((name) => name.toLowerCase())
  const features = syntaxFeatures.filter((name) => wanted.includes(name.toLowerCase()))
  return `generator inlay {
  provider = "prisma-client"
  output = "${clientFolder}"
  moduleFormat = "esm"
  previewFeatures = ${JSON.stringify(features)}
}
`
}

function urlSetting(line: Line | undefined): UrlSetting | undefined {
  const [text] = stringsIn(line)
  if (!line || text === undefined) return undefined
  return /=\s*env\s*\(/.test(line.syntax) ? { env: text } : { value: text }
}

export function prepareSchema(sources: SchemaFile[]): PreparedSchema {
  const files = sources.map(({ path, text }) => ({ path, text, blocks: blocksOf(text) }))
  const isDatasource = (block: Block): boolean => block.keyword === 'datasource'
  const home = files.find((file) => file.blocks.some(isDatasource))
  const datasource = home?.blocks.find(isDatasource)
  const [providerName] = stringsIn(lineNamed(datasource, 'provider'))
  if (!home || !providerName) {
    const paths = sources.map((file) => file.path).join(', ')
    throw new SchemaError(`The schema is not valid: ${paths} has no datasource block with a provider.`)
  }
  const provider = providers[providerName]
  if (!provider) {
    throw new SchemaError(
      `The provider "${providerName}" in ${home.path} is not supported. Inlay works with postgresql, mysql and sqlite.`,
    )
  }
  const mode = lineNamed(datasource, 'relationMode') ?? lineNamed(datasource, 'referentialIntegrity')
  const generators = files.flatMap((file) => file.blocks.filter((block) => block.keyword === 'generator'))
  return {
    provider,
    relationMode: stringsIn(mode)[0] === 'prisma' ? 'prisma' : 'foreignKeys',
    datasource: {
      path: home.path,
      url: urlSetting(lineNamed(datasource, 'url')),
      directUrl: urlSetting(lineNamed(datasource, 'directUrl')),
    },
    files: [
      ...files.map(({ path, text, blocks }) => ({
        path,
        text: applyEdits(text, blocks.flatMap(editsFor)).replace(/^\uFEFF/, ''),
      })),
      { path: '(generator)', text: generator(generators) },
    ],
  }
}
