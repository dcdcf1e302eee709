import type { Preview } from '@/lib/model/wire/change'
import type { Consequences, Impact, ImpactGroup } from '@/lib/model/wire/impact'
import { Refusal } from '@/lib/model/wire/refusal'

/** What a dialog has already said of a write. */
export interface Told {
  deleted?: Pick<ImpactGroup, 'entity' | 'count'>[]
  irreversible?: boolean
  warnings?: string[]
}

export const consequencesIn = (error: unknown): Consequences | undefined =>
  error instanceof Refusal ? error.errors[0]?.consequences : undefined

const deletes = ({ effect }: ImpactGroup): boolean => effect === 'delete' || effect === 'child'

export const toldByImpact = ({ groups, exact, irreversible, warnings }: Impact): Told => ({
  deleted: groups.filter(deletes).map(({ entity, count }) => ({ entity, count: exact ? count : Infinity })),
  irreversible: !!irreversible,
  warnings,
})

export const toldByPreview = ({ groups, warnings }: Preview): Told => ({
  deleted: groups.filter(({ action }) => action === 'delete'),
  warnings,
})

export const countIn = (groups: Pick<ImpactGroup, 'entity' | 'count'>[], entity: string): number =>
  groups.reduce((sum, group) => sum + (group.entity === entity ? group.count : 0), 0)

/** Whether asking would only repeat what the user has just agreed to. */
export function wasTold({ groups, irreversible, warnings = [] }: Consequences, told: Told): boolean {
  const deleted = groups.filter(deletes)
  return (
    (!irreversible || !!told.irreversible) &&
    warnings.every((warning) => told.warnings?.includes(warning)) &&
    deleted.every(({ entity }) => countIn(deleted, entity) <= countIn(told.deleted ?? [], entity))
  )
}
