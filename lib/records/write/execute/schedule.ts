import { append } from '@/lib/model/collections/grouping'

/** Hands out rows in waves, each after all that it depends on. */
export class Schedule<Row extends { id: number }, Dependency extends { row: Row; on: Row }> {
  private readonly waitsFor = new Map<Row, Set<Dependency>>()
  private readonly blocks = new Map<Row, Dependency[]>()
  private ready: Row[]

  constructor(rows: Row[], dependencies: Dependency[]) {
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
  nextWave(): Row[] {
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
    const visited = new Map<Row, number>()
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
