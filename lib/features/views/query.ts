import type { Entity } from '@/lib/model/entities/types'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import { isViewParameter, viewQuery } from '@/lib/model/wire/views'
import type { Context } from '@/lib/records/access/context'
import { listFilter } from '@/lib/records/read/list'
import { pageSize, readablePath } from '@/lib/records/read/parameters'
import { parseSort } from '@/lib/records/read/sort'

/** They name a page, which a view does not keep. */
const passing = ['after', 'before', 'last', 'count']

/** The query as a view keeps it. It is refused if this user's list would refuse it. No row is read. */
export function checkQuery(context: Context, entity: Entity, text: string): string {
  const query = new URLSearchParams(text)
  const stray = [...query.keys()].find((name) => !isViewParameter(name) && !passing.includes(name))
  if (stray !== undefined) throw refusal(422, 'invalid', `"${stray}" is no parameter of a list.`, ['query'])
  listFilter(context, entity, query)
  parseSort(context, entity, query.get('sort') ?? '')
  pageSize(context, query.get('limit'))
  for (const path of query.get('columns')?.split(',').filter(Boolean) ?? [])
    readablePath(context, entity, path, 'columns')
  return viewQuery(query)
}

export function worksFor(context: Context, entity: Entity, query: string): boolean {
  try {
    checkQuery(context, entity, query)
    return true
  } catch (error) {
    if (error instanceof Refusal) return false
    throw error
  }
}
