import type { Limits } from '@/lib/model/config/types'
import type { EntryCount } from '@/lib/model/wire/history'
import type { Values } from '@/lib/model/wire/values'
import type { KeptChange, KeptImage, Loss } from '../types'

/** A record that a change shows on. */
export interface Place {
  entity: string
  key: string
  via: string[]
  ends?: boolean
}

export interface Line {
  change: KeptChange
  originals?: Values
  image?: KeptImage
  places: Place[]
}

/** What one save has done so far. It counts everything, and keeps as much as the limits allow. */
export class Ledger {
  readonly lines: Line[] = []
  /** The rows that are no records. */
  readonly looseRows: KeptImage[] = []
  private readonly tallies = new Map<string, EntryCount>()
  private readonly lost = new Map<string, Loss>()
  private rows: number
  private bytes: number

  constructor({ historyRows, historyBytes }: Pick<Limits, 'historyRows' | 'historyBytes'>) {
    this.rows = historyRows
    this.bytes = historyBytes
  }

  get counts(): EntryCount[] {
    return [...this.tallies.values()].filter(({ count }) => count > 0)
  }

  get losses(): Loss[] {
    return [...this.lost.values()]
  }

  /** Once it is not, images serve nothing. */
  get isReversible(): boolean {
    return this.lost.size === 0
  }

  get isFull(): boolean {
    return this.bytes < 0
  }

  count(what: Omit<EntryCount, 'count'>, count: number): void {
    const id = `${what.action} ${what.entity} ${what.relation} ${what.unmodelled} ${what.soft}`
    this.tallies.set(id, { ...what, count: (this.tallies.get(id)?.count ?? 0) + count })
  }

  lose(loss: Loss): void {
    this.lost.set(JSON.stringify(loss), loss)
  }

  /** Takes room for up to `wanted` changes, and says how many it got. */
  reserve(wanted: number): number {
    const granted = this.isFull ? 0 : Math.min(wanted, this.rows)
    this.rows -= granted
    if (granted < wanted) this.lose({ reason: 'size' })
    return granted
  }

  /** Whether values of this size still fit. */
  spend(bytes: number): boolean {
    this.bytes -= bytes
    if (this.isFull) this.lose({ reason: 'size' })
    return !this.isFull
  }
}
