import type { ReactNode } from 'react'
import useSWRImmutable from 'swr/immutable'
import { request } from '@/components/api/request'
import type { Entity } from '@/lib/model/entities/types'
import type { Row } from '@/lib/model/wire/rows'

/** The label of a record of which only the key is at hand, unless it is `known`, which saves a request. */
export function KeyLabel({
  entity,
  rowKey,
  known,
}: {
  entity: Entity
  rowKey: string
  known?: string
}): ReactNode {
  const address = known === undefined ? `/api/data/${entity.name}/${encodeURIComponent(rowKey)}` : null
  const { data } = useSWRImmutable(address, (asked) => request<Row>(asked), { shouldRetryOnError: false })
  return known ?? data?.label ?? rowKey
}
