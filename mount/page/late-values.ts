/**
 * A screen's props may hold promises, so that a slow count delays nothing else. The rest is sent at once, as JSON,
 * and each promised value follows when it is known.
 */
export interface Sent<T> {
  value: T
  /** Where in `value` each promise belongs. */
  holes: string[][]
}

/** A promise's place in `holes`, and its value. */
export type LateValue = [at: number, value?: unknown]

export function takeApart<T>(value: T): { text: string; late: Promise<unknown>[] } {
  const late: Promise<unknown>[] = []
  const holes: string[][] = []
  function search(node: unknown, path: string[]): void {
    if (node instanceof Promise) {
      late.push(node)
      holes.push(path)
    } else if (typeof node === 'object' && node !== null) {
      for (const [name, child] of Object.entries(node))
        if (typeof child === 'object') search(child, [...path, name])
    }
  }
  search(value, [])
  return { text: JSON.stringify({ value, holes } satisfies Sent<T>), late }
}

export interface Assembly<T> {
  value: T
  late: Promise<unknown>[]
  receive(late: LateValue): void
  /** Rejects the promises whose values never came. */
  end(): void
}

export function putTogether<T>({ value, holes }: Sent<T>): Assembly<T> {
  const waiting: { resolve(value: unknown): void; reject(error: Error): void }[] = []
  const late = holes.map((path) => {
    const promise = new Promise((resolve, reject) => waiting.push({ resolve, reject }))
    // Whoever shows the value meets the failure. Its screen may be gone by then.
    promise.catch(() => undefined)
    const parent = path.slice(0, -1).reduce((node, name) => Object(node[name]), Object(value))
    Object.defineProperty(parent, path.at(-1) ?? '', { value: promise })
    return promise
  })
  return {
    value,
    late,
    receive: ([at, arrived]) => waiting[at]?.resolve(arrived),
    end: () => waiting.forEach(({ reject }) => reject(new Error('The reply was broken off.'))),
  }
}

/** As a script's source. Parsed as JSON, so that a member named `__proto__` stays a member. */
export const inScript = (json: string): string =>
  `JSON.parse(${JSON.stringify(json).replaceAll('<', '\\u003c')})`
