import { getEntity } from '@/lib/model/entities/lookup'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { all } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, type Context } from '@/lib/records/access/context'
import type { Operation } from '@/lib/records/access/permissions'
import { granted, rowsGranted } from '@/lib/records/access/rights'
import { findMatching } from './find'

/** For each row, whether the user may both read it and do `operation` to it, as it is stored now. */
export async function allowedRows(
  context: Context,
  named: Entity,
  operation: Operation,
  rows: Values[],
): Promise<boolean[]> {
  const { rights, inlay } = context
  const entity = getEntity(inlay.model, named.name)
  const [read, grant] = [granted(rights, entity, 'read'), granted(rights, entity, operation)]
  if (!grant || (read === true && grant === true)) return rows.map(() => !!grant)
  const keys = rows.map((row) => tupleOf(entity.key, row))
  const where = all(rowsGranted(rights, entity, 'read'), rowsGranted(rights, entity, operation))
  const found = await findMatching(wholeOf(context), entity, entity.key, keys, { select: entity.key, where })
  const allowed = new Set(found.map((row) => identity(tupleOf(entity.key, row))))
  return keys.map((key) => allowed.has(identity(key)))
}
