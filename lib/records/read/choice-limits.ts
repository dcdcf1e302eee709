import { belongsTos, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { isComplete, matching, pick, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import { within } from '@/lib/model/inference/joins'
import { all, type Where } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import { rowsLive, withDeleted, type Context } from '@/lib/records/access/context'
import { findMatching, pointsAnywhere, relatedTo, withKeys } from './find'
import type { PlacedFormRow } from './form-row'

/** A larger subtree is still refused on save; it just is not hidden from the picker. */
const mostHiddenDescendants = 500

/** Where another of the row's foreign keys has settled a column that this one shares, choices must agree. */
function sharedColumns({ entity, values, parent }: PlacedFormRow, relation: Relation): Where {
  const settled = belongsTos(entity)
    .filter((other) => other !== relation && (other === parent?.via || pointsAnywhere(other, values)))
    .flatMap(({ fields }) => fields)
  const shared = relation.fields.flatMap((name, at) =>
    settled.includes(name) && (values[name] ?? null) !== null
      ? [[relation.targetFields[at], values[name]]]
      : [],
  )
  return shared.length < relation.fields.length ? Object.fromEntries(shared) : {}
}

/** Leaves out the rows that would make this one a duplicate, such as a track that the album already has. */
function notTaken(context: Context, row: PlacedFormRow, relation: Relation, freed: Where): Where[] {
  const inverse = inverseOf(context.model, relation)
  if (!inverse || relation.constants) return []
  const holders = belongsTos(row.entity).flatMap(({ fields }) => fields)
  const target = targetOf(context.model, relation)
  const current = row.stored
    ? matching(target, relation.targetFields, [tupleOf(relation.fields, row.stored)])
    : []
  return row.entity.uniques.flatMap((unique) => {
    const others = unique.filter((name) => !relation.fields.includes(name))
    if (
      !within(relation.fields, unique) ||
      !within(others, holders) ||
      !isComplete(tupleOf(others, row.values))
    )
      return []
    const unused = {
      [inverse.name]:
        inverse.kind === 'hasOne'
          ? { is: null }
          : {
              none: all(
                pick(others, row.values),
                others.length > 0 ? rowsLive(context, row.entity.name) : undefined,
              ),
            },
    }
    return [{ OR: [unused, freed, ...current] }]
  })
}

async function notBelow(context: Context, entity: Entity, tree: Relation, stored: Values): Promise<Where> {
  const subtree = [stored]
  for (
    let level = [stored];
    level.length > 0 && subtree.length < mostHiddenDescendants;
    subtree.push(...level)
  ) {
    const tuples = level.map((row) => tupleOf(tree.targetFields, row))
    const query = {
      select: [...entity.key, ...tree.targetFields],
      take: mostHiddenDescendants - subtree.length,
    }
    level = await findMatching(withDeleted(context), entity, tree.fields, tuples, query)
  }
  return { NOT: withKeys(entity, subtree) }
}

/** What the schema itself rules out. Saving such a choice would be refused, so it is not offered. */
export async function structuralFilter(
  context: Context,
  row: PlacedFormRow,
  relation: Relation,
  freedKeys: Values[],
): Promise<Where> {
  const { entity, stored } = row
  const target = targetOf(context.model, relation)
  const freed = withKeys(target, freedKeys)
  if (relation.kind === 'belongsTo') {
    const tree =
      entity.tree === relation.name && stored ? await notBelow(context, entity, relation, stored) : undefined
    return all(sharedColumns(row, relation), ...notTaken(context, row, relation, freed), tree)
  }
  if (!stored) return {}
  const unlinked =
    relation.kind === 'manyToMany' ? [] : relation.targetFields.map((name) => ({ [name]: null }))
  return all(
    { OR: [{ NOT: relatedTo(context, relation, stored) }, ...unlinked, freed] },
    target === entity ? { NOT: withKeys(entity, [stored]) } : undefined,
  )
}
