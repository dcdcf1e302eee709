import { execFile } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import type { Plugin } from 'esbuild'
import { adaptSchema } from '@/lib/model/schema/adapt'
import { SchemaError } from '@/lib/model/schema/error'
import { clientFolder, type PreparedSchema } from '@/lib/model/schema/prepare'

/** The module that Prisma generates for a schema. */
export interface GeneratedClient {
  PrismaClient: new (options: Record<string, unknown>) => unknown
  Prisma: Record<string, unknown>
}

const require = createRequire(import.meta.url)
const clientManifest = require.resolve('@prisma/client/package.json')

/** The bundle lies in the user's project, whose own `@prisma/client` may be any version, or absent. */
const ownRuntime: Plugin = {
  name: 'own-prisma-runtime',
  setup(build) {
    build.onResolve({ filter: /^@prisma\/client\// }, (found) => {
      const file = found.path.replace('@prisma/client/', '').replace(/(\.mjs)?$/, '.mjs')
      return { path: new URL(file, pathToFileURL(clientManifest)).href, external: true }
    })
  },
}

export type PrismaCommand = (
  args: string[],
  options: { cwd: string; env: NodeJS.ProcessEnv },
) => Promise<unknown>

export const prismaInNewProcess: PrismaCommand = (args, options) =>
  promisify(execFile)(process.execPath, [require.resolve('prisma/build/index.js'), ...args], options)

let runPrisma = prismaInNewProcess

/** A program that generates many clients can save the time that Prisma's command takes to load. */
export function setPrismaCommand(command: PrismaCommand): void {
  runPrisma = command
}

async function runGenerator(folder: string): Promise<void> {
  const env = {
    ...process.env,
    CHECKPOINT_DISABLE: '1',
    NO_COLOR: '1',
    // Generating needs no native engine, but Prisma tries to download one unless this names an executable.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  }
  try {
    await runPrisma(['generate', '--no-hints', '--schema=schema.prisma'], { cwd: folder, env })
  } catch (error) {
    const output = error instanceof Error && 'stderr' in error ? String(error.stderr) : String(error)
    const cause = output.replace(/^(Prisma schema loaded.*|\s+at .*)$/gm, '').trim()
    throw new SchemaError(`Prisma could not generate a client for this schema:\n${cause}`)
  }
}

/** Works in a folder of its own and renames the result, so that two processes may race for one bundle. */
async function makeBundle(schemaText: string, bundle: string): Promise<void> {
  await mkdir(path.dirname(bundle), { recursive: true })
  const folder = await mkdtemp(`${bundle}.`)
  try {
    await writeFile(path.join(folder, 'schema.prisma'), schemaText)
    const [{ build }] = await Promise.all([import('esbuild'), runGenerator(folder)])
    const outfile = path.join(folder, 'client.mjs')
    await build({
      entryPoints: [path.join(folder, clientFolder, 'client.ts')],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      tsconfigRaw: {},
      plugins: [ownRuntime],
      logLevel: 'silent',
    })
    await rename(outfile, bundle)
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

/** The file of the client for a schema, generated unless `cacheFolder` already has it. */
export async function generateBundle(schema: PreparedSchema, cacheFolder: string): Promise<string> {
  const text = adaptSchema(schema)
    .files.map((file) => file.text)
    .join('\n')
  const hash = createHash('sha256')
    .update(text)
    .update(clientManifest)
    .update(await readFile(clientManifest))
    .digest('hex')
  const bundle = path.resolve(cacheFolder, `client-${hash.slice(0, 24)}.mjs`)
  if (!existsSync(bundle)) await makeBundle(text, bundle)
  return bundle
}

export async function generateClient(schema: PreparedSchema, cacheFolder: string): Promise<GeneratedClient> {
  return import(pathToFileURL(await generateBundle(schema, cacheFolder)).href)
}
