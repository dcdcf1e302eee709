import { fork } from 'node:child_process'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { z } from 'zod'
import { packageFolder } from '../folders'
import { isFile, withoutRepeats, type Variables } from './env-files'
import { causeOf, withBundle } from './import-source'
import { asScript, firstExisting } from './paths'
import { outlineOf, type Outline } from './prisma-config-text'

const patienceSeconds = 60
const optionalText = z.string().optional().catch(undefined)

const reply = z.object({
  exported: z
    .object({
      schema: optionalText,
      migrations: z.object({ path: optionalText }).optional().catch(undefined),
      datasource: z.object({ url: optionalText, directUrl: optionalText }).optional().catch(undefined),
    })
    .optional(),
  failure: z.string().optional(),
  values: z.record(z.string(), z.string()),
  files: z.array(z.string()),
})
type Reply = z.infer<typeof reply>

export interface PrismaConfig {
  file: string
  folder: string
  schema?: string
  migrations?: string
  hasDatasource: boolean
  url?: string
  directUrl?: string
  /** Why it could not be run. It then has no `url`, and its paths are those that its text shows. */
  failure?: string
  outline: Outline
}

export function prismaConfigIn(folder: string): string | undefined {
  return firstExisting(
    ['prisma.config', '.config/prisma'].flatMap((stem) => asScript(path.join(folder, stem))),
  )
}

function runBundle(bundle: string, cwd: string, { values }: Variables, sealed: boolean): Promise<Reply> {
  const child = fork(
    path.join(packageFolder, 'dist/prisma-config-runner.js'),
    [pathToFileURL(bundle).href, sealed ? 'sealed' : 'open'],
    {
      cwd,
      env: values as NodeJS.ProcessEnv,
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      timeout: patienceSeconds * 1000,
    },
  )
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('message', (message) => {
      const { data } = reply.safeParse(message)
      if (data) resolve(data)
    })
    child.on('close', (code) => {
      const how = code === null ? `did not finish in ${patienceSeconds} seconds` : `exited with ${code}`
      reject(new Error(`it ${how}.`))
    })
  })
}

/**
 * Runs a package's Prisma config, where it has one, and gives the variables as it leaves them. `sealed` keeps it
 * from loading any.
 */
export async function readPrismaConfig(
  packageRoot: string,
  before: Variables,
  sealed = false,
): Promise<{ config?: PrismaConfig; variables: Variables }> {
  const file = prismaConfigIn(packageRoot)
  if (!file) return { variables: before }
  const folder = path.dirname(file)
  const outline = outlineOf(readFileSync(file, 'utf8'))
  const ran: Partial<Reply> = await withBundle(file, {}, (bundle) =>
    runBundle(bundle, packageRoot, before, sealed),
  ).catch((error: unknown) => ({ failure: causeOf(error) }))
  const { exported, failure, values, files = [] } = ran
  const schema = exported ? exported.schema : outline.schema
  const migrations = exported ? exported.migrations?.path : outline.migrations
  const resolved = (given?: string): string | undefined =>
    given && (exported ? path.resolve(folder, given) : firstExisting([path.resolve(folder, given)]))
  return {
    config: {
      file,
      folder,
      schema: resolved(schema),
      migrations: resolved(migrations),
      hasDatasource: exported ? !!exported.datasource : !!outline.url,
      ...exported?.datasource,
      failure,
      outline,
    },
    variables: {
      values: { ...before.values, ...values },
      files: withoutRepeats([...before.files, ...files.filter(isFile)]),
    },
  }
}
