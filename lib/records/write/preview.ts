import { groupBy } from '@/lib/model/collections/grouping'
import { belongsTos, findEntity } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity } from '@/lib/model/entities/types'
import type { Preview } from '@/lib/model/wire/change'
import { visibleGroups } from '@/lib/records/cascade/groups'
import { warningsOf } from '@/lib/records/cascade/triggers'
import { exampleCount } from '@/lib/records/cascade/types'
import { linksOf } from '@/lib/records/read/labels'
import { knownValues } from './plan/expected'
import { actionOf, meaningOf, type Plan, type PlanRow } from './plan/plan'
import { writeWarnings } from './plan/side-effects'

type Group = Preview['groups'][number]

/** Labels of rows as they will be. A new row is named by what is known of it. */
async function labelsOf(plan: Plan, entity: Entity, rows: PlanRow[]): Promise<string[]> {
  const links = await linksOf(
    plan.viewer,
    entity,
    rows.map((row) => (row.deleted ? (row.before ?? {}) : knownValues(row))),
  )
  return links.map(({ label }) =>
    label === entity.title ? `New ${lowerFirst(label)}` : label.replace(/^– | –$/g, ''),
  )
}

function previewAction(row: PlanRow): Group['action'] | undefined {
  const action = meaningOf(row)
  const cleared = belongsTos(row.entity).filter((holder) => row.links.get(holder)?.target === null)
  return action === 'update' && cleared.length > 0 && row.path.at(-2) === 'remove' ? 'unlink' : action
}

async function stampWarnings(plan: Plan): Promise<string[]> {
  const warnings: string[] = []
  for (const entity of new Set(plan.rows.flatMap((row) => (actionOf(row) === 'update' ? row.entity : [])))) {
    const stamps = (await plan.tables.tableOf(entity.name)).columns.filter(({ stamped }) => stamped)
    warnings.push(
      ...stamps.map(({ name }) => `The database sets “${name}” at every change, an undo included.`),
    )
  }
  return warnings
}

export async function previewOf(plan: Plan): Promise<Preview> {
  const { cascade } = plan
  const touched = [
    ...plan.rows.flatMap((row) => {
      const action = previewAction(row)
      return action ? [{ row, action }] : []
    }),
    ...plan.pairs.map(({ action, target }) => ({
      row: target,
      action: action === 'add' ? ('link' as const) : ('unlink' as const),
    })),
  ]
  const groups: Group[] = []
  for (const items of groupBy(touched, ({ row, action }) => `${action} ${row.entity.name}`).values()) {
    const [first] = items
    const entity = first && findEntity(plan.viewer.model, first.row.entity.name)
    if (!first || !entity) continue
    // A rule may touch rows that the user cannot see.
    const rows = items.map(({ row }) => row).filter((row) => !entity.partial || !row.implied || row.deleted)
    if (rows.length === 0) continue
    const examples = await labelsOf(plan, entity, rows.slice(0, exampleCount))
    groups.push({ entity: entity.name, action: first.action, count: rows.length, examples })
  }
  const unplanned = cascade.affected.filter(({ effect, entity }) => effect === 'unlink' || !entity)
  for (const group of await visibleGroups(plan.viewer, plan.tables.catalogue, unplanned)) {
    const { entity, effect, count, examples, unmodelled } = group
    const action = effect === 'unlink' ? effect : 'delete'
    groups.push({ entity, action, count, examples: examples.map(({ label }) => label), unmodelled })
  }
  const warnings = [
    ...new Set([...warningsOf(cascade), ...(await writeWarnings(plan)), ...(await stampWarnings(plan))]),
  ]
  return { groups, warnings: warnings.length > 0 ? warnings : undefined }
}
