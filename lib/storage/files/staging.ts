import { createHash } from 'node:crypto'
import { idIn } from './names'
import type { Ticket } from './types'

const hour = 3_600_000
const usableFor = 24 * hour
/** Longer than any transaction, so that an upload is never swept from under the save that took it. */
const keptFor = usableFor + hour

const digest = (...parts: string[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32)

export const stagingArea = (scope: string): string => `.staging/${digest(scope)}`

/** Within the staging area. */
export const stagedPath = ({ path, user, entity, field }: Ticket): string =>
  `${idIn(path) ?? ''}/${digest(path, user, entity, field)}`

export const isUsable = (stagedAt: number): boolean => Date.now() - stagedAt < usableFor

export const isExpired = (stagedAt: number): boolean => Date.now() - stagedAt >= keptFor
