import { createContext, use } from 'react'
import type { Entity } from '@/lib/model/entities/types'
import type { QueryChange } from './query'

export interface List {
  entity: Entity
  /** The page's own query string, which is all the state that a list has. */
  query: URLSearchParams
  change: (change: QueryChange, options?: { replace?: boolean }) => void
}

export const ListContext = createContext<List | null>(null)

export function useList(): List {
  const list = use(ListContext)
  if (!list) throw new Error('useList needs a ListScreen above it')
  return list
}
