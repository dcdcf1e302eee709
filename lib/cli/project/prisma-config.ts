import path from 'node:path'
import { z } from 'zod'
import { shown } from '../folders'
import { loadEnvFiles } from './env-files'
import { importDefault } from './import-source'
import { asScript, firstExisting } from './paths'

const optionalText = z.string().optional().catch(undefined)

const settings = z.object({
  schema: optionalText,
  migrations: z.object({ path: optionalText }).optional().catch(undefined),
  datasource: z.object({ url: optionalText, directUrl: optionalText }).optional(),
})

export interface PrismaConfig {
  folder: string
  schema?: string
  migrations?: string
  hasDatasource: boolean
  url?: string
  directUrl?: string
}

/** Reads the working directory's `prisma.config.ts`, where it has one. */
export async function readPrismaConfig(): Promise<PrismaConfig | undefined> {
  const found = firstExisting([...asScript('prisma.config'), ...asScript('.config/prisma')])
  if (!found) return undefined
  const file = path.resolve(found)
  const folder = path.dirname(file)
  process.env.DOTENV_CONFIG_QUIET ??= 'true'

  // The file runs before `.env` is loaded: one that loads `.env.local` must get the database that Prisma gets.
  const firstRun = importDefault(file)
  await Promise.allSettled([firstRun])
  const exported = await (loadEnvFiles(['.']) ? importDefault(file) : firstRun)

  const { data } = settings.safeParse(exported)
  if (!data) throw new Error(`${shown(file)} does not export a Prisma config.`)
  return {
    folder,
    schema: data.schema && path.resolve(folder, data.schema),
    migrations: data.migrations?.path && path.resolve(folder, data.migrations.path),
    hasDatasource: Boolean(data.datasource),
    ...data.datasource,
  }
}
