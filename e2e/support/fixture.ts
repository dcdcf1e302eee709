import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import type { Provider } from '@/lib/model/values/column'
import { createDatabase } from './database'
import { root } from './folders'

export interface FixtureOptions {
  /** A folder of `e2e/fixtures`. */
  fixture?: string
  schemaText?: string
  provider?: Provider
  /** Makes the tables, in place of the statements derived from the schema. */
  ddl?: string
  /** Runs once the tables exist, and before Inlay connects. */
  setup?: string
  readOnly?: boolean
}

/** Creates a fixture's database, and finds its config. */
export async function createFixture({
  fixture,
  schemaText,
  provider = 'sqlite',
  ddl,
  setup,
}: FixtureOptions) {
  const find = (name: string) => {
    const file = fixture && path.join(root, 'e2e/fixtures', fixture, name)
    return file && existsSync(file) ? file : undefined
  }
  const read = (name: string) => {
    const file = find(name)
    return file && readFileSync(file, 'utf8')
  }
  const text = schemaText ?? read(`${provider}.prisma`) ?? read('schema.prisma')
  if (!text) throw new Error(`No schema was given, and e2e/fixtures/${fixture} has none.`)
  const database = await createDatabase(provider, text, ddl)
  for (const script of [read(`${provider}.sql`), setup]) if (script) await database.script(script)
  return { database, configPath: find('inlay.config.ts') }
}
