import fc from 'fast-check'

/** Choices drawn from fast-check, so that a seed repeats them. */
export class Dice {
  private texts = 0

  constructor(private readonly draw: fc.GeneratorValue) {}

  below = (count: number): number => this.draw(fc.nat, count - 1)
  chance = (percent: number) => this.below(100) >= 100 - percent
  pick = <T>(items: T[]): T | undefined => (items.length > 0 ? items[this.below(items.length)] : undefined)
  freshText = () => `t${++this.texts}`

  shuffle<T>(items: T[]): T[] {
    const left = [...items]
    return items.flatMap(() => left.splice(this.below(left.length), 1))
  }
}
