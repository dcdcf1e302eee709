import type { Table } from '@/lib/model/schema/types'
import { catalogueOf } from '@/lib/storage/catalogue/catalogue'
import type { Scope } from '@/lib/storage/sql/scope'

/**
 * What follows INSERT or UPDATE, so that a constraint with `ON CONFLICT REPLACE` or `IGNORE` refuses like any
 * other. It overrides the statements of triggers too, so no other table gets it.
 */
export async function conflictClause(scope: Scope, table: Table): Promise<string> {
  const resolves =
    scope.schema.provider === 'sqlite' && (await catalogueOf(scope).of(table)).resolvesConflicts
  return resolves ? ' OR ABORT' : ''
}
