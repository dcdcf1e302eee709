import { inSentence } from '@/components/ui/wording'
import { getEntity } from '@/lib/model/entities/lookup'
import { cellValue, rowsIn } from './cells'
import type { ListDiff } from './diff'
import { isRelation, memberShowing, membersFor, type Member } from './members'
import { pickedKey } from './picks'
import type { CellProblem, FormState, RowId } from './types'

/** For each unique set that siblings could clash on, the cells that make it up. */
function uniqueMembers({ model }: FormState, { relation }: ListDiff): Member[][] {
  const entity = getEntity(model, relation.target)
  const members = membersFor(model, entity, relation)
  const inherited = relation.kind === 'hasMany' ? relation.targetFields : []
  return entity.uniques.flatMap((columns) => {
    const shown = columns
      .filter((name) => !inherited.includes(name))
      .map((name) => memberShowing(members, name))
    const known = [...new Set(shown.filter((member) => member !== undefined))]
    return known.length && !shown.includes(undefined) ? [known] : []
  })
}

/** Flags the later of two siblings that would break a unique index, or the edited one. */
export function findDuplicates(state: FormState, parent: RowId, list: ListDiff): CellProblem[] {
  const edited = new Set([...list.updated, ...list.created].map(({ row }) => row.id))
  if (!edited.size) return []
  const untouched = rowsIn(state.draft, { id: parent, name: list.relation.name }).filter(
    (row) => !edited.has(row.id) && !row.removed && !row.outdated,
  )
  return uniqueMembers(state, list).flatMap((members) => {
    const names = members.map(({ name }) => name)
    const retyped = new Set(
      [...list.updated, ...list.created]
        .filter(({ fields, picks }) =>
          [...fields.map(({ field }) => field), ...picks.map(({ relation }) => relation)].some((member) =>
            members.includes(member),
          ),
        )
        .map(({ row }) => row.id),
    )
    const kept = [...untouched.map(({ id }) => id), ...[...edited].filter((id) => !retyped.has(id))]
    const message = `Another row has the same ${members.map(({ label }) => inSentence(label)).join(' and ')}.`
    const seen = new Set<string>()
    return [...kept, ...retyped].flatMap((id) => {
      const values = members.map((member) => {
        const place = { id, name: member.name }
        return (isRelation(member) ? pickedKey(state, place) : cellValue(state, place)) ?? null
      })
      if (values.includes(null)) return []
      const identity = JSON.stringify(values)
      const clashes = seen.has(identity) && retyped.has(id)
      seen.add(identity)
      return clashes ? { id, name: names.at(-1) ?? '', code: 'unique', message } : []
    })
  })
}
