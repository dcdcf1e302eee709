import type { Kind } from './kind'

/** An upload that is waiting for a save. Only its user can put it in a row, and only in its field. */
export interface Ticket {
  path: string
  user: string
  entity: string
  field: string
}

export interface StoredFile {
  size: number
  /** Changes whenever the content does. */
  etag: string
  /** A `glance` may stop at the first bytes, which is enough to know an image by. */
  kind(name: string, depth: 'glance' | 'whole'): Promise<Kind>
  read(): Promise<{ body: ReadableStream<Uint8Array>; size?: number }>
}

/** All of an upload has arrived, and it is yet to be judged. */
export interface Received {
  size: number
  kind(name: string): Promise<Kind>
  stage(ticket: Ticket, kind: Kind): Promise<void>
  /** Leaves nothing of it, if that is possible now. */
  discard(): Promise<void>
}

/**
 * Where uploads are kept. One waits as `.staging/<database>/<id>/<digest of its ticket>` until a save puts it at
 * `<id>/<name>`. That is all the state there is, so servers can share it.
 */
export interface FileStore {
  /** The same files, with the staging area of another database. */
  inScope(scope: string): FileStore
  /** The file that a value names. Nothing hidden, and nothing outside the store. */
  find(value: string): Promise<StoredFile | undefined>
  receive(id: string, chunks: AsyncIterable<Uint8Array>): Promise<Received>
  findStaged(ticket: Ticket): Promise<StoredFile | undefined>
  /** Once this returns, the file is at its path for good. It is still staged too, until `unstage`. */
  place(ticket: Ticket): Promise<void>
  unstage(id: string): Promise<void>
  /** Removes expired uploads. One may have been placed for a commit that failed, so `isHeld` decides on that. */
  sweep(isHeld: (value: string) => Promise<boolean>): Promise<void>
}
