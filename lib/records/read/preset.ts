import { getField, targetOf } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { refusal } from '@/lib/model/wire/refusal'
import type { Row } from '@/lib/model/wire/rows'
import type { Context } from '@/lib/records/access/context'
import { findByKey, plainColumns, union } from './find'
import { labelColumns } from './labels'
import { relationNamed } from './model'
import { presentRows } from './present'

/** A new record that has nothing yet but its parent, to fill a form with. */
export async function presetRecord(
  context: Context,
  entity: Entity,
  name: string,
  key: string,
): Promise<Row> {
  const holder = relationNamed(entity, name)
  if (holder.kind !== 'belongsTo' || holder.editor !== 'picker' || holder.constants)
    throw refusal(404, 'not_found', `${entity.name} has no picker "${name}".`)
  const target = targetOf(context.model, holder)
  const columns = union(plainColumns(target), labelColumns(target))
  const stored = await findByKey(context, target, key, columns)
  const [parent] = await presentRows(context, target, [stored], { columns })
  if (!parent) throw new Error('A stored row was not presented')
  const values = holder.fields.flatMap((field, at) =>
    getField(entity, field).secret ? [] : [[field, parent.values[holder.targetFields[at] ?? ''] ?? null]],
  )
  return {
    key: '',
    label: '',
    values: Object.fromEntries(values),
    relations: { [name]: { key: parent.key, label: parent.label } },
  }
}
