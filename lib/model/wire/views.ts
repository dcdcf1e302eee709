/** A list's search, filters, sort and columns, kept under a name. */
export interface SavedView {
  id: string
  name: string
  /** The list's query string, as `viewQuery` writes it. */
  query: string
  shared: boolean
  /** The name of whoever made it, while they have an account. */
  author?: string
  /** This user may change and delete it. */
  editable: boolean
}

export interface ViewList {
  views: SavedView[]
  /** This user may share a view, and there are others to share it with. */
  canShare: boolean
}

export const isViewParameter = (name: string): boolean =>
  /^(where\..*|q|sort|columns|widths|limit|view)$/.test(name)

/** What a view keeps of a query, in one order, so that the same view always reads the same. */
export function viewQuery(query: URLSearchParams): string {
  const kept = new URLSearchParams([...query].filter(([name]) => isViewParameter(name)))
  kept.sort()
  return kept.toString()
}
