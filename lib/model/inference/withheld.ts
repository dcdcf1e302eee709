import { belongsTos } from '@/lib/model/entities/lookup'
import type { Model } from '@/lib/model/entities/types'

/** Notes the foreign keys that lead out of `only`. An entity that loses a parent may have no other way in. */
export function markWithheld(model: Model, only: string[] | undefined): void {
  if (!only) return
  for (const entity of model.entities) {
    const holders = belongsTos(entity).filter(({ target }) => target !== entity.name)
    for (const holder of holders) if (!only.includes(holder.target)) holder.withheld = true
    if (holders.some(({ withheld }) => withheld)) entity.minor = false
  }
}
