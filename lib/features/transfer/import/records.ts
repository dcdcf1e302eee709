import { groupBy } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import { findField, getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { isMarked, isSoftDeleted } from '@/lib/model/entities/soft-delete'
import { indexBy, isComplete, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Entity, Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import { isCopyable } from '@/lib/model/values/stored-text'
import type { Value } from '@/lib/model/wire/values'
import { withDeleted, type Context } from '@/lib/records/access/context'
import { afterLoad } from '@/lib/records/read/derived'
import { findMatching, plainColumns, union } from '@/lib/records/read/find'
import { keyOf, unbound } from '@/lib/records/read/keys'
import { badParameter } from '@/lib/records/read/parameters'
import type { Draft, Layout } from './draft'
import type { Fault } from './problems'

/** Every set of unique fields that the file gives in full, the key first. */
export function matchChoices(
  entity: Entity,
  { fields, links }: Pick<Layout, 'fields' | 'links'>,
): string[][] {
  const given = [
    ...fields.map(({ field }) => field.name),
    ...links.flatMap(({ relation }) => [...relation.fields, ...Object.keys(relation.constants ?? {})]),
  ]
  const sets = new Map([entity.key, ...entity.uniques].map((names) => [names.join(), names]))
  return [...sets.values()].filter(
    (names) =>
      names.length > 0 && names.every((name) => given.includes(name) && !findField(entity, name)?.secret),
  )
}

export function chooseMatch(choices: string[][], asked: string | null): string[][] {
  if (!asked) return choices
  const chosen = choices.find((names) => names.toSorted().join() === asked.split(',').toSorted().join())
  if (chosen) return [chosen]
  const offer =
    choices.length > 0 ? ` Choose from ${choices.map((names) => `"${names.join()}"`).join(', ')}.` : ''
  throw badParameter('match', `"${asked}" is no unique key that the file has.${offer}`)
}

/** In canonical form, or `null` if no record could hold it. */
export function soughtValue(field: Field, value: Value | undefined): Value {
  const result = value === null || value === undefined ? undefined : checkValue(unbound(field), value)
  return result?.ok ? result.value : null
}

/**
 * Finds each row's record by the first unique key that the row fills in. No other is tried: a row with a new
 * email and a taken username is a duplicate, and not an edit of somebody else. A soft-deleted record
 * is found too.
 */
export async function findRecords(
  context: Context,
  { entity, fields, matchBy }: Layout,
  drafts: Draft[],
): Promise<void> {
  const select = union(
    plainColumns(entity),
    fields.map(({ field }) => field.name),
  )
  const given = ({ linked, values }: Draft, name: string): Value =>
    own(linked, name) ?? own(values, name) ?? null
  const groups = groupBy(drafts, (draft) =>
    matchBy.find((names) => names.every((name) => given(draft, name) !== null)),
  )
  for (const [by, group] of groups) {
    if (!by) continue
    const sought = (draft: Draft): Tuple =>
      by.map((name) => {
        const [field, value] = [getField(entity, name), given(draft, name)]
        return (
          soughtValue(field, value) ?? (isCopyable(field, value, context.inlay.db.provider) ? value : null)
        )
      })
    const tuples = group.map(sought)
    const found = await findMatching(withDeleted(context), entity, by, tuples.filter(isComplete), { select })
    if (found.length === 0) continue
    const shown = await afterLoad(context, entity, found)
    const records = found.map((stored, at) => ({
      key: keyOf(context, entity, stored),
      stored,
      shown: shown[at] ?? stored,
      by,
    }))
    const recordsOf = indexBy(records, ({ stored }) => tupleOf(by, stored), tuples)
    group.forEach((draft, at) => (draft.record = recordsOf(tuples[at] ?? [])[0]))
  }
}

/** A file neither edits a soft-deleted record nor brings it back. One that lists it as deleted has nothing to do. */
export function deletedFault(
  { entity }: Layout,
  { record, values }: Draft,
  isChanged: boolean,
): Fault | undefined {
  if (!isSoftDeleted(entity, record?.stored) || (!isChanged && isMarked(entity, values))) return undefined
  const cause = `It matches a deleted ${lowerFirst(entity.title)}. Restore that or remove it for good, from the Deleted tab of ${entity.plural}, or leave this row out.`
  return { code: 'deleted', cause }
}
