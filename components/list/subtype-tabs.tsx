import type { ReactNode } from 'react'
import { Tabs } from '@/components/ui/tabs'
import { findField } from '@/lib/model/lookup'
import type { Entity } from '@/lib/model/types'
import { useList } from './list-context'

export const subtypeParameter = (entity: Entity): string => `where.${entity.discriminator}.eq`

/** The discriminator's fixed choices, or else the values that conditions name. */
function subtypesOf(entity: Entity): { value: string; label: string }[] {
  const field = findField(entity, entity.discriminator ?? '')
  if (!field) return []
  if (field.options) return field.options.map(({ value, label }) => ({ value: String(value), label }))
  if (field.type === 'boolean') {
    return [
      { value: 'true', label: `${field.label}: yes` },
      { value: 'false', label: `${field.label}: no` },
    ]
  }
  const named = [...entity.fields, ...entity.relations].flatMap((member) => member.when?.[field.name] ?? [])
  return [...new Set(named.map((value) => String(value ?? '')))]
    .filter(Boolean)
    .map((value) => ({ value, label: value }))
}

export function chosenSubtype(entity: Entity, query: URLSearchParams): string | undefined {
  return subtypesOf(entity).find(({ value }) => value === query.get(subtypeParameter(entity)))?.value
}

export function SubtypeTabs(): ReactNode {
  const { entity, query, change } = useList()
  const subtypes = subtypesOf(entity)
  if (!subtypes.length) return null
  const parameter = subtypeParameter(entity)
  return (
    <Tabs
      label={`Kinds of ${entity.title}`}
      className="max-sm:order-last max-sm:w-full"
      tabs={[{ value: '', label: 'All' }, ...subtypes]}
      value={query.has(parameter) ? (chosenSubtype(entity, query) ?? null) : ''}
      onValueChange={(value) => change({ [parameter]: value })}
    />
  )
}
