/** The reply to an upload. `path` is the value to give the field in a change. */
export interface Upload {
  path: string
  size: number
  type: string
}

/** Room for an upload's id, and for a name that still says something. */
export const shortestPath = 40

export const nameIn = (path: string): string => path.slice(path.lastIndexOf('/') + 1) || path

export const uploadAddress = ({ address }: FileSettings, name: string): string =>
  `${address}?${new URLSearchParams({ name })}`

/** The key of a record that holds the path spares the server a search for one. */
export const fileAddress = ({ address }: FileSettings, path: string, key?: string): string =>
  `${address}?${new URLSearchParams({ ...(key && { key }), path })}`

const megabyte = 1024 * 1024

export function tooLargeMessage({ maxBytes, limit }: FileSettings): string {
  const size = maxBytes >= megabyte ? `${Number((maxBytes / megabyte).toFixed(1))} MB` : `${maxBytes} bytes`
  return `A file here holds at most ${size} (${limit}).`
}

export const typesText = (types: string[]): string =>
  new Intl.ListFormat('en', { type: 'disjunction' }).format(
    types.map((type) =>
      type.endsWith('/*') ? type.slice(0, -2) : type.replace(/^\.|^.*[/.]|\+.*/g, '').toUpperCase(),
    ),
  )

export interface FileSettings {
  /** Where the API takes and gives this field's files. */
  address: string
  /** As in an input's `accept`. */
  types?: string[]
  maxBytes: number
  /** The setting that `maxBytes` comes from. */
  limit: string
}
