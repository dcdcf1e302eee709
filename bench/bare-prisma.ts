import { readFileSync } from 'node:fs'
import { PrismaPg } from '@prisma/adapter-pg'
import { generateClient } from '@/lib/db/generate'
import { prepareSchema } from '@/lib/schema/prepare'
import type { Shop } from './database'
import { keptFolder, source } from './folders'

type Client = Record<
  'customer' | 'order' | 'orderItem',
  { createMany(args: { data: object[] }): Promise<unknown> }
> & { $disconnect(): Promise<void> }

/** Prisma's own client and adapter, with nothing of Inlay between them and the database. */
export async function barePrisma({ url }: Shop): Promise<Client> {
  const path = source('shop.prisma')
  const schema = prepareSchema([{ path, text: readFileSync(path, 'utf8') }])
  const { PrismaClient } = await generateClient(schema, keptFolder('clients'))
  return new PrismaClient({ adapter: new PrismaPg({ connectionString: url }) }) as Client
}
