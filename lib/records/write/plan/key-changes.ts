import { groupBy } from '@/lib/model/collections/grouping'
import { Collector } from '@/lib/records/cascade/collector'
import { keyChangeForbidden, mayCascade } from '@/lib/records/cascade/rights'
import { changes } from './expected'
import { pathTo } from './places'
import { actionOf, type Plan, type PlanRow } from './plan'

const changedFields = (row: PlanRow): string[] =>
  [...Object.keys(row.set), ...[...row.links.keys()].flatMap(({ fields }) => fields)].filter((name) =>
    changes(row, [name]),
  )

/** Adds to the plan's cascade the rows that the database changes because a value that they refer to does. */
export async function planKeyChanges(plan: Plan): Promise<void> {
  const updated = plan.rows
    .filter((row) => actionOf(row) === 'update')
    .map((row) => ({ row, fields: changedFields(row) }))
  for (const group of groupBy(updated, ({ row, fields }) => `${row.entity.name} ${fields.join()}`).values()) {
    const [first] = group
    if (!first) continue
    const { entity } = first.row
    const collector = new Collector(plan.context, plan.tables, { lock: true })
    const rows = group.map(({ row }) => row.before ?? {})
    await collector.change(entity, rows, first.fields)
    if (!(await mayCascade(plan.viewer, plan.tables, collector.cascade))) {
      const referred = first.fields.find((name) => entity.uniques.flat().includes(name))
      plan.refuse(pathTo(first.row, referred), 'forbidden', keyChangeForbidden)
    }
    plan.cascade.affected.push(...collector.cascade.affected)
    plan.cascade.blindSpots.push(...collector.cascade.blindSpots)
  }
}
