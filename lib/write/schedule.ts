import { append } from '@/lib/model/grouping'
import type { Dependency } from './dependencies'
import type { PlanRow } from './plan'

/** Hands out rows in waves, each after all that it depends on. */
export class Schedule {
  private readonly waitsFor = new Map<PlanRow, Set<Dependency>>()
  private readonly blocks = new Map<PlanRow, Dependency[]>()
  private ready: PlanRow[]

  constructor(rows: PlanRow[], dependencies: Dependency[]) {
    for (const dependency of dependencies) {
      this.waitsFor.set(dependency.row, (this.waitsFor.get(dependency.row) ?? new Set()).add(dependency))
      append(this.blocks, dependency.on, dependency)
    }
    this.ready = rows.filter((row) => !this.waitsFor.has(row))
  }

  get finished(): boolean {
    return this.ready.length === 0 && this.waitsFor.size === 0
  }

  /** The rows that can be written now, in the order of the change. The caller writes them before it asks again. */
  nextWave(): PlanRow[] {
    const wave = this.ready.sort((a, b) => a.id - b.id)
    this.ready = []
    for (const row of wave) for (const dependency of this.blocks.get(row) ?? []) this.release(dependency)
    return wave
  }

  release(dependency: Dependency): void {
    const waiting = this.waitsFor.get(dependency.row)
    if (!waiting?.delete(dependency) || waiting.size > 0) return
    this.waitsFor.delete(dependency.row)
    this.ready.push(dependency.row)
  }

  /** When no row is ready, every row waits on another, so following them must come round. */
  findCycle(): Dependency[] {
    const trail: Dependency[] = []
    const visited = new Map<PlanRow, number>()
    let [row] = this.waitsFor.keys()
    while (row && !visited.has(row)) {
      visited.set(row, trail.length)
      const [next] = this.waitsFor.get(row) ?? []
      if (next) trail.push(next)
      row = next?.on
    }
    return trail.slice(row && visited.get(row))
  }
}
