import type { SortingState } from '@tanstack/react-table'
import type { Entity } from '@/lib/model/entities/types'
import type { QueryChange } from '../query'

export const parseSort = (sort: string): SortingState =>
  sort
    .split(',')
    .filter(Boolean)
    .map((term) => ({ id: term.replace(/^-/, ''), desc: term.startsWith('-') }))

export function sortChange(entity: Entity, sorting: SortingState): QueryChange {
  const sort = sorting.map(({ id, desc }) => (desc ? `-${id}` : id)).join(',')
  return { sort: sort === entity.list.sort ? null : sort }
}
