import { connectProject } from '@/lib/cli/project/open'
import { prepareSchema } from '@/lib/model/schema/prepare'
import type { Provider } from '@/lib/model/values/column'
import type { User } from '@/lib/model/wire/accounts'
import { createInlay } from '@/lib/server/inlay'
import { openStore } from '@/lib/storage/store/open'
import { createEmptyDatabase, type EmptyDatabase } from './database'
import { cacheFolder } from './folders'
import { inProcessApi } from './in-process-api'
import { portSchema } from './port-schema'

export interface RawOptions {
  provider: Provider
  /** Makes the tables and their rows. */
  sql: string
  /** Without one, the schema is read from the database. */
  schemaText?: string
  config?: object
  /** Gives the URL that Inlay connects by, as for another user or with more parameters. */
  url?: (database: EmptyDatabase) => string | Promise<string>
}

export type OpenRaw = Awaited<ReturnType<typeof openRaw>>

/** Inlay in this process, opened as the command does it, on a database that was written in SQL. */
export async function openRaw({ provider, sql, schemaText, config, url: urlFor }: RawOptions) {
  process.env.INLAY_CACHE_DIR = cacheFolder
  const database = await createEmptyDatabase(provider)
  const closers = [database.drop]
  const close = async () => {
    for (const closer of closers.splice(0).reverse()) await closer()
  }
  try {
    await database.script(sql)
    const url = (await urlFor?.(database)) ?? database.url
    const schema = schemaText && {
      label: 'schema.prisma',
      prepared: prepareSchema([{ path: 'schema.prisma', text: portSchema(schemaText, provider) }]),
    }
    const project = { database: { provider, url, label: provider }, schema, config: { value: config } }
    const connected = await connectProject(project as never)
    closers.push(() => connected.db.close())
    const store = await openStore({ file: ':memory:' }, database.url)
    closers.push(store.close)
    const inlay = createInlay({ ...connected, store, config })
    const as = (user: User) => inProcessApi(inlay, user)
    return { ...database, inlay, api: inProcessApi(inlay), as, close, [Symbol.asyncDispose]: close }
  } catch (error) {
    await close()
    throw error
  }
}
