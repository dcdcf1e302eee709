import { request } from '@/components/api/request'
import { Refusal, type Problem } from '@/lib/model/wire/refusal'
import type { Row } from '@/lib/model/wire/rows'
import { own, rowOf } from '../draft/cells'
import { compareRow, editedRemovals, rowsAtFault, type Conflict } from '../draft/conflicts'
import { flatten, type RowDiff } from '../draft/diff'
import { asPage } from '../draft/load-stored'
import type { DraftRow, FormState, RowId } from '../draft/types'

const readsAtOnce = 6

export const readRow = ({ entity, key }: Pick<DraftRow, 'entity' | 'key'>): Promise<Row> =>
  request<Row>(`/api/data/${entity}/${key}?view=form`)

/** Notes `row`, and each edited row that came nested in it. */
function collect(diff: RowDiff, row: Row, found: Map<RowId, Row>): void {
  if (!Object.keys(row.values).length) return
  found.set(diff.row.id, row)
  for (const { relation, updated } of diff.lists) {
    const served = new Map(
      asPage(own(row.relations, relation.name) ?? null).rows.map((each) => [each.key, each]),
    )
    for (const child of updated) {
      const match = served.get(child.row.key)
      if (match) collect(child, match, found)
    }
  }
}

/** For a new one-to-one, this is the row that has taken its place. */
async function readTheirs(state: FormState, row: DraftRow): Promise<Row | undefined> {
  if (row.state === 'stored') return readRow(row)
  const owner = row.parent && rowOf(state.draft, row.parent.id)
  if (!row.parent || owner?.state !== 'stored') return undefined
  const related = own((await readRow(owner)).relations, row.parent.name)
  return related && 'key' in related ? readRow({ entity: row.entity, key: related.key }) : undefined
}

/**
 * What stands between a refused change and the stored record. The server stops at the first kind of conflict
 * that it meets and names a link only by its column, so the rows are read again and compared here.
 */
export async function findConflicts(
  state: FormState,
  diff: RowDiff,
  problems: Problem[],
): Promise<Conflict[]> {
  const { changed, lost } = rowsAtFault(diff, problems)
  if (lost.some(({ id }) => id === diff.row.id) || diff.row.state === 'new') return lost
  const removals = editedRemovals(diff, problems)
  if (!changed.length && !lost.length) return removals
  const found = new Map<RowId, Row>()
  try {
    collect(diff, await readRow(diff.row), found)
    const unread = changed.filter(({ id }) => !found.has(id))
    while (unread.length) {
      const reads = unread.splice(0, readsAtOnce).map(async (row) => {
        const theirs = await readTheirs(state, row)
        if (theirs) found.set(row.id, theirs)
      })
      await Promise.all(reads)
    }
  } catch (error) {
    // The refusal's own words are still shown, and the next save compares again.
    if (!(error instanceof Refusal)) throw error
  }
  const compared = flatten(diff).flatMap((each) => {
    const theirs = found.get(each.row.id)
    return (theirs && compareRow(state, each, theirs)) ?? []
  })
  return [...compared, ...removals, ...lost]
}
