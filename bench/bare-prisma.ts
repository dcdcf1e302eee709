import { readFileSync } from 'node:fs'
import { PrismaPg } from '@prisma/adapter-pg'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { generateClient } from '@/lib/storage/prisma/generate'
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
