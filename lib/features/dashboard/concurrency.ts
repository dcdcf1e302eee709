const mostAtOnce = 3

/** Runs a few jobs at a time, so that a hundred counts leave connections free for the next page. */
export function limitConcurrency(): <T>(job: () => Promise<T>) => Promise<T> {
  const queued: Promise<unknown>[] = []
  return (job) => {
    const running = (queued.at(-mostAtOnce) ?? Promise.resolve()).then(job)
    queued.push(running.catch(() => undefined))
    return running
  }
}
