import { own } from '@/lib/model/collections/own'
import type { EntityConfig } from '@/lib/model/config/types'
import { plainName } from '@/lib/model/entities/names'
import type { Field } from '@/lib/model/entities/types'

export interface Stamps {
  created?: string
  updated?: string
}

type Setting = EntityConfig['timestamps' | 'blame']

/** The fields that a behaviour fills: those that config names, or else those with the usual names. */
export function stampsOf(fields: Field[], setting: Setting, suffix: 'at' | 'by'): Stamps {
  if (!setting) return {}
  const find = (moment: keyof Stamps): string | undefined =>
    (setting === true ? undefined : setting[moment]) === false
      ? undefined
      : (setting !== true && setting[moment]) ||
        fields.find(({ name }) => plainName(name) === moment + suffix)?.name
  return { created: find('created'), updated: find('updated') }
}

/** What a behaviour fills in is not asked for, and cannot be set by hand unless config says so. */
export function markManaged(fields: Field[], config: EntityConfig): void {
  const stamps = [stampsOf(fields, config.timestamps, 'at'), stampsOf(fields, config.blame, 'by')]
  const names = [...stamps.flatMap(({ created, updated }) => [created, updated]), config.version]
  for (const field of fields.filter(({ name }) => names.includes(name))) {
    field.automatic = true
    field.readOnly = own(config.fields, field.name)?.readOnly ?? true
  }
}
