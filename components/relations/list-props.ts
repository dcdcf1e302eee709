import type { Place, RowId } from '@/components/form/draft/types'
import type { Relation } from '@/lib/model/entities/types'

/** A relation of one of the form's rows. */
export interface ListProps {
  id: RowId
  relation: Relation
}

export const placeOfList = ({ id, relation }: ListProps): Place => ({ id, name: relation.name })

export interface ShownRow {
  id: RowId
  /** Counts from 1. */
  number: number
  movable: boolean
}

/** What an editor is given: a page of rows, and the added ones that follow rows which are not shown. */
export interface EditorProps extends ListProps {
  rows: ShownRow[]
  tail: ShownRow[]
}

/** One of those rows, in flat props so that it can be memoised. */
export interface RowProps extends ShownRow {
  parentId: RowId
  relation: Relation
}
