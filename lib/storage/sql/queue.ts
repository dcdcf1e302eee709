/** Gives out one turn at a time, in the order asked. */
export class Queue {
  #last: Promise<void> = Promise.resolve()

  /** Resolves with the function that ends the turn. */
  turn(): Promise<() => void> {
    const previous = this.#last
    return new Promise((grant) => {
      this.#last = new Promise((release) => void previous.then(() => grant(release)))
    })
  }

  /** Null if the turn has not come in time. */
  turnWithin(ms: number): Promise<(() => void) | null> {
    return new Promise((grant) => {
      let late = false
      const timer = setTimeout(() => {
        late = true
        grant(null)
      }, ms)
      void this.turn().then((release) => {
        clearTimeout(timer)
        if (late) release()
        else grant(release)
      })
    })
  }

  async run<T>(work: () => Promise<T>): Promise<T> {
    const release = await this.turn()
    try {
      return await work()
    } finally {
      release()
    }
  }
}
