import { isOpaque, mayBeBulky } from '@/lib/model/entities/field-names'
import { pathsIn } from '@/lib/model/entities/label-templates'
import { findField, findRelation } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { RowLink } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { keyText, readPath, textOf } from './labels'

const longestDetail = 60

/** The first list column that says something about a row beyond its label. */
export function hintPath(entity: Entity): string[] | undefined {
  const said = pathsIn(entity.label).flatMap((path) => path.slice(0, 1))
  const column = entity.list.columns.find((name) => {
    const field = findField(entity, name)
    if (said.includes(name) || entity.key.includes(name)) return false
    return field
      ? !mayBeBulky(field) && !isOpaque(field) && (field.type === 'string' || field.type === 'enum')
      : findRelation(entity, name)?.kind === 'belongsTo'
  })
  return column?.split('.')
}

/** A detail of each row, and its key where two would look the same without it. */
export async function hintsOf(
  context: Context,
  entity: Entity,
  rows: Values[],
  links: RowLink[],
): Promise<string[]> {
  const path = hintPath(entity)
  const read = path && (await readPath(context, entity, rows, path))
  const details = rows.map((_, at) => {
    const value = read?.values[at] ?? null
    const detail = (read?.field ? textOf(read.field, value) : String(value ?? '')).slice(0, longestDetail)
    return links[at]?.label.startsWith(detail) ? '' : detail
  })
  const looks = links.map(({ label }, at) => `${label}\n${details[at]}`)
  return rows.map((row, at) => {
    const key = keyText(entity, row)
    const alike = looks.indexOf(looks[at] ?? '') !== looks.lastIndexOf(looks[at] ?? '')
    const keyed = key && key !== links[at]?.label && alike
    return [details[at], keyed && `#${key}`].filter(Boolean).join(' · ')
  })
}
