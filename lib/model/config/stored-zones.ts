import { z } from 'zod'
import { own } from '@/lib/model/collections/own'
import type { Schema } from '@/lib/model/schema/types'
import type { Column, Provider } from '@/lib/model/values/column'
import { isTimeZone } from '@/lib/model/values/zone-clock'
import { refused, text } from './rules'

export const storedZoneRule: z.ZodType = text((name) =>
  name === 'none' || isTimeZone(name)
    ? undefined
    : `no time zone "${name}". Give one such as Europe/Paris, or "none" to show times as they are stored.`,
)

const lacksZone = ({ type, ownZone }: Column): boolean => type === 'instant' && !ownZone

export const fieldZoneRule = (field: Column): z.ZodType =>
  lacksZone(field) ? storedZoneRule : refused('only a date and time that is stored with no zone takes one.')

/** Numbers in SQLite count from a moment in UTC, so they are no clock readings to show as they are. */
const isCounted = (provider: Provider, column: Column): boolean => provider === 'sqlite' && !!column.dateUnit

const setting = z.object({ storedTimeZone: storedZoneRule.pipe(z.string()) })
const outline = z.object({ entities: z.record(z.string(), z.unknown()) })
const entityOutline = z.object({ fields: z.record(z.string(), z.unknown()) })

/** Nothing for a mistake, which the config's check reports. */
const zoneIn = (settings: unknown): string | undefined => setting.safeParse(settings).data?.storedTimeZone

/** Puts each `storedTimeZone` on the schema's columns, in place, where the database and the model both find it. */
export function applyStoredZones({ provider, tables }: Schema, config: unknown): void {
  const [general, entities] = [zoneIn(config), outline.safeParse(config).data?.entities]
  for (const table of tables) {
    const fields = entityOutline.safeParse(own(entities, table.name)).data?.fields
    for (const [at, column] of table.columns.entries()) {
      if (!lacksZone(column)) continue
      const zone = zoneIn(own(fields, column.name)) ?? (isCounted(provider, column) ? undefined : general)
      const storedZone = zone === 'UTC' ? undefined : zone
      if (storedZone !== column.storedZone) table.columns[at] = { ...column, storedZone }
    }
  }
}
