import { groupBy } from '@/lib/model/grouping'
import { belongsTos, findEntity } from '@/lib/model/lookup'
import { lowerFirst } from '@/lib/model/names'
import type { Entity } from '@/lib/model/types'
import { exampleCount, type Affected } from '@/lib/read/cascade'
import { linksOf } from '@/lib/read/labels'
import type { Preview } from '@/lib/wire/change'
import { knownValues } from './expected'
import { actionOf, type Plan, type PlanRow } from './plan'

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
  const action = actionOf(row)
  const cleared = belongsTos(row.entity).filter((holder) => row.links.get(holder)?.target === null)
  return action === 'update' && cleared.length > 0 && row.path.at(-2) === 'remove' ? 'unlink' : action
}

export async function previewOf(plan: Plan, affected: Affected[]): Promise<Preview> {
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
  for (const { entity, count, rows } of affected.filter(({ effect }) => effect === 'unlink')) {
    const examples = (await linksOf(plan.viewer, plan.seen(entity), rows)).map(({ label }) => label)
    groups.push({ entity: entity.name, action: 'unlink', count, examples })
  }
  return { groups }
}
