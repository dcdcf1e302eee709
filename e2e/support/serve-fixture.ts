import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { serve, type CommandOptions } from './command'
import { createFixture, type FixtureOptions } from './fixture'
import { openDatabase } from './open-database'

interface ServeOptions extends FixtureOptions, Pick<CommandOptions, 'env'> {
  /** Replaces the fixture's config: plain data, or the source text of a config file. */
  config?: object | string
}

export type ServedFixture = Awaited<ReturnType<typeof serveFixture>>

/** The real command on a new database. `db` and `prisma` are a second connection, for seeding. */
export async function serveFixture(options: ServeOptions) {
  const { config, env, readOnly } = options
  const { database, configPath } = await createFixture(options)
  const args = [database.url, '--schema', database.schemaPath, ...(readOnly ? ['--read-only'] : [])]
  if (config) {
    const source = typeof config === 'string' ? config : `export default ${JSON.stringify(config)}`
    writeFileSync(path.join(database.folder, 'inlay.config.ts'), source)
  } else if (configPath) {
    args.push('--config', configPath)
  }
  const opened = await openDatabase(database)
  const release = () => opened.db.close().then(database.drop)
  const mounted = env?.INLAY_TEST_MOUNTED ?? process.env.INLAY_TEST_MOUNTED
  const bin = mounted ? path.join(import.meta.dirname, 'bare-host.mjs') : undefined
  const server = await serve(args, { cwd: database.folder, env, bin }).catch(async (error) => {
    await release()
    throw error
  })
  return { ...database, ...opened, ...server, close: () => server.close().then(release) }
}
