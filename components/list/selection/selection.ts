import { createStore, type Store } from '@/components/ui/store'
import type { Entity } from '@/lib/model/entities/types'
import type { Row } from '@/lib/model/wire/rows'

export interface Selected {
  rows: ReadonlyMap<string, Row>
  /** Every row that matches, on any page. */
  all?: boolean
}

/** It lives outside React, so that a click renders one checkbox and not the table. */
export interface RowSelection extends Store<Selected> {
  /** The search and filters that the rows were found with. */
  matches: string
  /** The rows on screen, by key. */
  shown: Map<string, Row>
  mark: (rows: Row[], selected: boolean) => void
  /** With `order`, the keys from top to bottom, it takes along the rows up to the one toggled before. */
  toggle: (row: Row, order?: string[]) => void
  clear: () => void
}

export const isSelectable = ({ key, cannot, actions }: Entity): boolean =>
  key.length > 0 && (!cannot.update || !cannot.delete || actions.length > 0)

export const isSelected = ({ all, rows }: Selected, key: string): boolean => all || rows.has(key)

export function createSelection(matches: string): RowSelection {
  const store = createStore<Selected>({ rows: new Map() })
  const shown = new Map<string, Row>()
  let lastToggled = ''

  function mark(marked: Row[], selected: boolean): void {
    // The API has no "all but these", so taking a row out of all leaves the rest of the page.
    const rows = new Map(store.get().all ? shown : store.get().rows)
    for (const row of marked) {
      if (selected) rows.set(row.key, row)
      else rows.delete(row.key)
    }
    store.set({ rows })
  }

  function toggle(row: Row, order: string[] = []): void {
    const ends = [order.indexOf(lastToggled), order.indexOf(row.key)]
    const range = ends.includes(-1) ? [] : order.slice(Math.min(...ends), Math.max(...ends) + 1)
    mark([row, ...range.flatMap((key) => shown.get(key) ?? [])], !isSelected(store.get(), row.key))
    lastToggled = row.key
  }

  return { ...store, matches, shown, mark, toggle, clear: () => store.set({ rows: new Map() }) }
}
