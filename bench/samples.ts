export interface Rounds {
  /** Run first, and thrown away. */
  warm: number
  kept: number
}

/** One sample of everything, which shows only that the benchmark works. */
export const isTrial = process.argv.includes('--trial')

export function quantile(samples: number[], share: number): number {
  const sorted = samples.toSorted((a, b) => a - b)
  const place = (sorted.length - 1) * share
  const [below = NaN, above = below] = sorted.slice(Math.floor(place))
  return below + (above - below) * (place % 1)
}

export const median = (samples: number[]): number => quantile(samples, 0.5)

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** The samples of each rival. They take turns, so that a slow spell of the machine falls on all alike. */
export async function inTurns(
  rounds: Rounds,
  rivals: ((round: number) => Promise<number>)[],
): Promise<number[][]> {
  const { warm, kept } = isTrial ? { warm: 0, kept: 1 } : rounds
  const samples = rivals.map((): number[] => [])
  for (let round = 0; round < warm + kept; round++) {
    for (const [at, rival] of rivals.entries()) {
      const sample = await rival(round)
      if (round >= warm) samples[at]?.push(sample)
    }
  }
  return samples
}
