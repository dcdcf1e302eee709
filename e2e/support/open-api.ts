import { readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { connectProject } from '@/lib/cli/project/open'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { createInlay } from '@/lib/server/inlay'
import { openStore } from '@/lib/storage/store/open'
import { createFixture, type FixtureOptions } from './fixture'
import { cacheFolder } from './folders'
import { inProcessApi } from './in-process-api'

/** What `serveFixture` gives, less the pages: the API is called in this process. */
export async function openApi(options: FixtureOptions & { config?: object }) {
  process.env.INLAY_CACHE_DIR = cacheFolder
  const { readOnly } = options
  const { database, configPath } = await createFixture(options)
  const { provider, url, schemaPath } = database
  const config = options.config ?? (configPath && (await import(pathToFileURL(configPath).href)).default)
  const prepared = prepareSchema([{ path: schemaPath, text: readFileSync(schemaPath, 'utf8') }])
  const project = {
    database: { provider, url, label: provider },
    schema: { label: schemaPath, prepared },
    config: { value: config },
  }
  const { schema, db } = await connectProject(project as never, readOnly)
  const store = await openStore({ file: ':memory:' }, url)
  const inlay = createInlay({ schema, db, store, config, readOnly })
  await inlay.drift.refresh()
  const close = async () => {
    await store.close()
    await db.close()
    await database.drop()
  }
  return { ...database, db, prisma: db.client, api: inProcessApi(inlay), close }
}
