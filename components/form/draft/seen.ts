import { baseOfRow, editsOf, type UnseenEdit } from '@/components/confirm/base'
import type { Relation } from '@/lib/model/entities/types'
import type { Seen } from '@/lib/model/wire/change'
import { entityOf, rowOf, rowsIn, viaOf } from './cells'
import type { DraftRow, FormState, RowId } from './types'

/** The stored rows that the form has read under a row, by relation. */
function childrenOf(state: FormState, id: RowId): [Relation, DraftRow[]][] {
  return entityOf(state, id)
    .relations.filter(({ kind }) => kind === 'hasMany' || kind === 'hasOne')
    .map((relation): [Relation, DraftRow[]] => [
      relation,
      rowsIn(state.draft, { id, name: relation.name }).filter((row) => row.state === 'stored'),
    ])
    .filter(([, rows]) => rows.length > 0)
}

/** A row, and all the stored rows in it. */
export const rowsWithin = (state: FormState, id: RowId): DraftRow[] => [
  rowOf(state.draft, id),
  ...childrenOf(state, id).flatMap(([, rows]) => rows.flatMap((row) => rowsWithin(state, row.id))),
]

/** What the form has read of a row and of the rows in it, for a removal to be checked against. */
export function seenOf(state: FormState, id: RowId, overruled: UnseenEdit[] = []): Seen {
  const row = rowOf(state.draft, id)
  const entity = entityOf(state, id)
  const position = viaOf(state, id)?.position
  // A position moves with the row's neighbours, and the user's own save may have stamped a row not read since.
  const fields = entity.fields.filter(
    ({ name, automatic, generated }) =>
      name !== position && !(row.outdated && (automatic || generated || name === entity.version)),
  )
  const base = baseOfRow({ ...entity, fields }, row.cells, {
    rowCount: state.draft.rowsMade,
    overruled: editsOf(overruled, entity.name, row.key),
  })
  const relations = childrenOf(state, id).map(([{ name }, rows]) => [
    name,
    rows.map((child) => ({ key: child.key, ...seenOf(state, child.id, overruled) })),
  ])
  return relations.length ? { base, relations: Object.fromEntries(relations) } : { base }
}
