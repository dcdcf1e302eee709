import { groupBy } from '@/lib/model/collections/grouping'
import { getEntity, targetOf } from '@/lib/model/entities/lookup'
import { pick } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, type Context } from '@/lib/records/access/context'
import { Collector } from '@/lib/records/cascade/collector'
import type { Affected } from '@/lib/records/cascade/types'
import { keyOf } from '@/lib/records/read/keys'
import { labelColumns } from '@/lib/records/read/labels'
import { tableId } from '@/lib/storage/catalogue/names'
import { imageId } from '@/lib/storage/images/image'
import { digestOf } from '../kept-cells'
import { rowId } from '../net'
import { subjectOf } from '../read/present-change'
import { nameRows, readAgain } from '../record/snapshots'
import type { KeptRow } from '../types'
import type { CurrentRows, Undoing } from './changed-since'

const examples = 3

async function objectTo(
  { viewer, objections }: Undoing,
  entity: Entity,
  rows: Values[],
  wording: string,
): Promise<void> {
  const context: Context = wholeOf(viewer)
  const some = rows.slice(0, examples)
  if (some.length === 0) return
  const found = entity.key.length > 0 ? await readAgain(context, entity, some, labelColumns(entity)) : []
  for (const row of await nameRows(
    context,
    entity,
    some.map((values, at) => found[at] ?? values),
  ))
    objections.raise({ code: 'in_use', rows: [row], isCurrent: true, word: (name) => `${name} ${wording}` })
}

const isHarmed = ({ effect, byUpdate }: Affected): boolean => !byUpdate || effect === 'unlink'

/** Whether the entry itself put these rows back, being an undo. */
function areRestored({ looseRows }: Undoing, { table, count, rows }: Affected): boolean {
  const restored = looseRows.filter((row) => row.restored && tableId(row.table) === tableId(table))
  const known = new Set(restored.map(({ after = {} }) => imageId(table, after)))
  return count <= restored.length && rows.every(({ image }) => known.has(imageId(table, digestOf(image, []))))
}

async function checkLinks(undoing: Undoing, entity: Entity, created: Values[]): Promise<void> {
  const context = wholeOf(undoing.viewer)
  const made = new Set(
    undoing.links
      .filter(({ action }) => action === 'link')
      .map(({ owner, relation, target }) => [owner.entity, relation, owner.key, target.key].join(' ')),
  )
  for (const relation of entity.relations.filter(({ kind }) => kind === 'manyToMany')) {
    const target = targetOf(context.model, relation)
    const owners = created.map((row) => pick(relation.fields, row))
    const later = (await context.db.findLinks(entity.name, relation.name, owners)).filter(([own, far]) => {
      const [near, other] = [keyOf(context, entity, own), keyOf(context, target, far)]
      return (
        !made.has([entity.name, relation.name, near, other].join(' ')) &&
        !made.has([target.name, relation.inverse, other, near].join(' '))
      )
    })
    const ends = later.map(([, far]) => far)
    await objectTo(undoing, target, ends, 'has since been linked to a record that undoing this would delete.')
  }
}

/** Undoing a create deletes the row. That must take along, unlink or orphan nothing that came later. */
export async function checkDependents(undoing: Undoing, stored: CurrentRows): Promise<void> {
  const { rows, viewer, tables, objections } = undoing
  const context = wholeOf(viewer)
  const valuesOf = (kept: KeptRow[]): Values[] =>
    kept.flatMap((row) => stored.get(rowId(row.entity, subjectOf(row).key)) ?? []).map(({ values }) => values)
  const created = groupBy(
    rows.filter(({ before }) => !before),
    ({ entity }) => getEntity(context.model, entity),
  )
  const roots = new Map([...created].map(([entity, group]) => [entity, valuesOf(group)]))
  const leaving = ({ name }: Entity, holder: Relation): Values[] =>
    valuesOf(
      rows.filter(
        ({ entity, before, after }) => entity === name && after && before && holder.name in before.links,
      ),
    )
  const limit = rows.length + undoing.looseRows.length + examples
  const collector = new Collector(context, tables, { leaving, limit })
  const { affected, blindSpots } = await collector.delete(roots)
  // Changing a key back clears the foreign keys that say ON UPDATE SET NULL.
  const fieldsOf = ({ before }: KeptRow): string[] => Object.keys(before?.values ?? {})
  const edited = rows.filter(({ before, after }) => before && after)
  for (const [first, ...rest] of groupBy(edited, (row) => [row.entity, ...fieldsOf(row)].join()).values())
    if (first)
      await collector.change(
        getEntity(context.model, first.entity),
        valuesOf([first, ...rest]),
        fieldsOf(first),
      )
  for (const group of affected.filter((other) => isHarmed(other) && !areRestored(undoing, other))) {
    const dependent = `has come to depend on ${group.byUpdate ? 'a value that undoing this would change' : 'a record that undoing this would delete'}.`
    const records = group.rows.map(({ values }) => values)
    if (group.entity) await objectTo(undoing, group.entity, records, dependent)
    else objections.raise({ code: 'in_use', rows: [], word: () => `A row of another table ${dependent}` })
  }
  if (roots.size > 0 && blindSpots.some(({ reason }) => reason === 'unreadable')) {
    const word = (): string =>
      'Rows that Inlay cannot read may have come to depend on this. Delete it from its own page.'
    objections.raise({ code: 'in_use', rows: [], word })
  }
  for (const [entity, values] of roots) await checkLinks(undoing, entity, values)
}
