import { readFileSync } from 'node:fs'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { connect } from '@/lib/storage/database/connect'
import { generateClient } from '@/lib/storage/prisma/generate'
import type { TestDatabase } from './database'
import { cacheFolder } from './folders'

/** Connects the product's database layer, with no model above it. */
export async function openDatabase({ url, schemaPath }: TestDatabase, readOnly = false) {
  const prepared = prepareSchema([{ path: schemaPath, text: readFileSync(schemaPath, 'utf8') }])
  const schema = readSchema(prepared)
  const generated = await generateClient(prepared, cacheFolder)
  const db = await connect({ schema, url, generated, readOnly })
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- its models are known only at run time
  const prisma: any = db.client
  return { schema, generated, db, prisma }
}
