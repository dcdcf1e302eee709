import { closeSync, openSync, readSync, realpathSync, statSync } from 'node:fs'
import { hostname } from 'node:os'
import type { DatabaseIdentity } from './identity'

const changeCounterAt = 24

/** They outlast a move within a file system, and no copy has them. */
export function fileMarks(file: string): string[] {
  const { ino, birthtimeNs, ctimeNs } = statSync(file, { bigint: true })
  // Where a file system keeps no time of birth, Node may give that of the last change.
  return [`${ino}@${birthtimeNs}`, ...(birthtimeNs === ctimeNs ? [`${ino}`] : [])]
}

/** Call it only while the file is not connected: closing any handle of a file drops the process's locks on it. */
export function fileIdentity(file: string): DatabaseIdentity {
  const counter = Buffer.alloc(4)
  const handle = openSync(file, 'r')
  try {
    readSync(handle, counter, 0, counter.length, changeCounterAt)
  } finally {
    closeSync(handle)
  }
  return {
    host: hostname(),
    place: realpathSync(file),
    marks: fileMarks(file),
    commits: counter.readUInt32BE(),
  }
}
