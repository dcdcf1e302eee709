import { wholeOf } from '@/lib/access/context'
import type { Context } from '@/lib/inlay'
import { groupBy } from '@/lib/model/grouping'
import { getEntity, targetOf } from '@/lib/model/lookup'
import { referrersOf } from '@/lib/model/parts'
import type { Entity } from '@/lib/model/types'
import { findMatching, union } from '@/lib/read/find'
import { keyOf } from '@/lib/read/keys'
import { labelColumns } from '@/lib/read/labels'
import { pick, tupleOf } from '@/lib/read/tuples'
import type { Values } from '@/lib/wire/values'
import { rowId } from '../net'
import { subjectOf } from '../read/present-change'
import { nameRows, readAgain } from '../record/snapshots'
import type { Undoing } from './changed-since'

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
    objections.raise({ code: 'in_use', rows: [row], word: (name) => `${name} ${wording}` })
}

/** Undoing a create deletes the row. That must take along, unlink or orphan nothing that came later. */
export async function checkDependents(undoing: Undoing, stored: Map<string, Values>): Promise<void> {
  const { rows, links, viewer } = undoing
  const context = wholeOf(viewer)
  const { model } = context
  const left = new Map(
    rows.filter(({ after }) => after).map((row) => [rowId(row.entity, subjectOf(row).key), row]),
  )
  const made = new Set(
    links
      .filter(({ action }) => action === 'link')
      .map(({ owner, relation, target }) => [owner.entity, relation, owner.key, target.key].join(' ')),
  )
  const created = rows.filter(({ before }) => !before)
  for (const [name, group] of groupBy(created, (row) => row.entity)) {
    const doomedEntity = getEntity(model, name)
    const doomed = group
      .map((row) => stored.get(rowId(name, subjectOf(row).key)))
      .filter((row) => row !== undefined)
    for (const { entity, holder } of referrersOf(model, doomedEntity).filter(({ entity }) => !entity.view)) {
      const tuples = doomed.map((row) => tupleOf(holder.targetFields, row))
      const query = {
        select: union(entity.key, holder.fields),
        where: holder.constants,
        take: rows.length + examples,
      }
      const later = (await findMatching(context, entity, holder.fields, tuples, query)).filter((values) => {
        const own = left.get(rowId(entity.name, keyOf(context, entity, values)))
        return !own || (own.before && !(holder.name in own.before.links))
      })
      await objectTo(undoing, entity, later, 'has come to depend on a record that undoing this would delete.')
    }
    for (const relation of doomedEntity.relations.filter(({ kind }) => kind === 'manyToMany')) {
      const target = targetOf(model, relation)
      const pairs = await context.db.findLinks(
        name,
        relation.name,
        doomed.map((row) => pick(relation.fields, row)),
      )
      const later = pairs.filter(([own, far]) => {
        const [near, other] = [keyOf(context, doomedEntity, own), keyOf(context, target, far)]
        return (
          !made.has([name, relation.name, near, other].join(' ')) &&
          !made.has([target.name, relation.inverse, other, near].join(' '))
        )
      })
      await objectTo(
        undoing,
        target,
        later.map(([, far]) => far),
        'has since been linked to a record that undoing this would delete.',
      )
    }
  }
}
