import type { ReactNode } from 'react'
import { Tabs } from '@/components/ui/tabs'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { useList } from './list-context'

export const subtypeParameter = (entity: Entity): string => `where.${entity.discriminator}.eq`

function subtypesOf(entity: Entity): { value: string; label: string }[] {
  const options = findField(entity, entity.discriminator ?? '')?.options ?? []
  return options.map(({ value, label }) => ({ value: String(value), label }))
}

export function chosenSubtype(entity: Entity, query: URLSearchParams): string | undefined {
  const [only, another] = query.getAll(subtypeParameter(entity))
  return another === undefined ? subtypesOf(entity).find(({ value }) => value === only)?.value : undefined
}

export function SubtypeTabs(): ReactNode {
  const { entity, query, change } = useList()
  const subtypes = subtypesOf(entity)
  if (!subtypes.length) return null
  const parameter = subtypeParameter(entity)
  return (
    <Tabs
      label={findField(entity, entity.discriminator ?? '')?.label ?? ''}
      className="max-sm:order-last max-sm:w-full"
      tabs={[{ value: '', label: 'All' }, ...subtypes]}
      value={query.has(parameter) ? (chosenSubtype(entity, query) ?? null) : ''}
      onValueChange={(value) => change({ [parameter]: value })}
    />
  )
}
