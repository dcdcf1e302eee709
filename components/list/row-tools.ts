import { createContext, use } from 'react'
import type { Member } from '@/components/form/draft/members'
import type { Row } from '@/lib/model/wire/rows'
import type { Outcome } from './outcome'
import type { RowSelection } from './selection/selection'

export interface CellEdit {
  row: Row
  member: Member
  /** The button in the cell, which gets the focus back. */
  button: HTMLElement
}

/** What the rows of a list can do, at any depth of a tree. */
export interface RowTools {
  outcome: Outcome
  /** Unset when there is nothing to do with selected rows. */
  selection?: RowSelection
  editCell: (edit: CellEdit) => void
  prepareEdit: () => void
}

export const RowToolsContext = createContext<RowTools | null>(null)

export function useRowTools(): RowTools {
  const tools = use(RowToolsContext)
  if (!tools) throw new Error('useRowTools needs a ListScreen above it')
  return tools
}
