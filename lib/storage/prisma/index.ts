import type { Schema } from '@/lib/model/schema/types'
import type { Connections } from '@/lib/storage/sql/connection'
import type { Driver } from '@/lib/storage/sql/driver'
import type { Orm } from '@/lib/storage/sql/orm'
import type { Scope } from '@/lib/storage/sql/scope'
import { createPrisma, type PrismaScope } from './client'
import type { GeneratedClient } from './generate'
import { fillIds } from './generated-ids'
import { rowSource } from './row-source'
import { create, modify } from './writes'

export function createOrm(
  generated: GeneratedClient,
  driver: Driver,
  connections: Connections,
  schema: Schema,
): Orm {
  const prisma = createPrisma(generated, driver, connections, schema)
  const withPrisma = (scope: Scope): PrismaScope => ({ ...scope, prisma })
  return {
    rowSource: (scope, ...rest) => rowSource(withPrisma(scope), ...rest),
    fillIds: (scope, ...rest) => fillIds(withPrisma(scope), ...rest),
    create: (scope, ...rest) => create(withPrisma(scope), ...rest),
    update: (scope, ...rest) => modify(withPrisma(scope), ...rest),
    delete: (scope, ...rest) => modify(withPrisma(scope), ...rest),
    client: prisma.client,
    within: prisma.within,
    close: prisma.close,
  }
}
