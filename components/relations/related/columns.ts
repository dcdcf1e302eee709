import { listColumns, type ListColumn } from '@/components/list/columns'
import { creationTime } from '@/lib/model/entities/creation-time'
import { findField, findRelation, isToMany, targetOf } from '@/lib/model/entities/lookup'
import type { Model, Relation } from '@/lib/model/entities/types'

const mostColumns = 6

/** The columns of the entity's own list, without the record that they all share, and with their time. */
export function relatedColumns(model: Model, relation: Relation): ListColumn[] {
  const target = targetOf(model, relation)
  const time = creationTime(target)
  const last = time && !time.hidden ? [time.name] : []
  const telling = target.list.columns.filter((path) => {
    const other = findRelation(target, path)
    const isStamp = last.includes(path) || (!!time && findField(target, path)?.generated === 'updatedAt')
    return path.split('.')[0] !== relation.inverse && !isStamp && !(other && isToMany(other))
  })
  const paths = relation.columns ?? [...telling.slice(0, mostColumns - last.length), ...last]
  return listColumns(
    model,
    target,
    paths.filter((path) => !findField(target, path)?.secret),
  )
}

/** Newest first, unless the config has an order for these rows. */
export function relatedSort(model: Model, relation: Relation): string {
  const target = targetOf(model, relation)
  const counter = target.fields.find(({ generated }) => generated === 'autoincrement')
  const newest = creationTime(target) ?? counter
  return relation.sort || target.list.sort || (newest ? `-${newest.name}` : '')
}
