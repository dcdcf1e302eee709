/** A repeatable stream of choices, so that every copy of the demo holds the same shop. */
export class Random {
  constructor(private state: number) {}

  /** From 0 up to 1, by the Lehmer generator, whose products stay within a double's exact integers. */
  fraction(): number {
    this.state = (this.state * 48_271) % 2_147_483_647
    return this.state / 2_147_483_647
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1))
  }

  chance(probability: number): boolean {
    return this.fraction() < probability
  }

  pick<T>(items: readonly T[]): T {
    const item = items[this.between(0, items.length - 1)]
    if (item === undefined) throw new Error('There is nothing to pick from.')
    return item
  }

  /** Up to `count` different items, in a random order. */
  some<T>(items: readonly T[], count: number): T[] {
    const left = [...items]
    return times(Math.min(count, left.length), () => left.splice(this.between(0, left.length - 1), 1)).flat()
  }
}

/** Calls `make` with 1, 2, … `count`. */
export function times<T>(count: number, make: (number: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index + 1))
}

/** Gives a function that calls `make` until it returns a text that it has not returned before. */
export function withoutRepeats(): (make: () => string) => string {
  const used = new Set<string>()
  return (make) => {
    let text = make()
    while (used.has(text)) text = make()
    used.add(text)
    return text
  }
}
