import type { Page } from '@playwright/test'

/** What the screen must show: visible elements that, between them, have some texts and lack others. */
export interface Sight {
  selector: string
  atLeast?: number
  has?: string[]
  lacks?: string[]
}

/** The event that starts the clock. */
export type Trigger = 'navigation' | 'pointerdown' | 'keydown'

interface Watch {
  trigger: Trigger
  sight: Sight
  start?: number
}

declare global {
  interface Window {
    stopwatch: { arm(watch: Watch): void; reading: Promise<number> }
  }
}

/** Runs in each document before its own scripts. The watch is kept in `sessionStorage`, to outlast a page load. */
export function installStopwatch(): void {
  if (location.protocol !== 'http:') return
  const load = (): Watch | null => JSON.parse(sessionStorage.getItem('stopwatch') ?? 'null')
  const store = (watch: Watch | null): void => sessionStorage.setItem('stopwatch', JSON.stringify(watch))
  let finish: (elapsed: number) => void
  const nextReading = (): Promise<number> => new Promise((resolve) => (finish = resolve))

  function shows({ selector, atLeast = 1, has = [], lacks = [] }: Sight): boolean {
    const found = [...document.querySelectorAll(selector)]
    if (found.length < atLeast || !found.at(-1)?.checkVisibility()) return false
    if (has.length + lacks.length === 0) return true
    const text = found
      .map((one) => (one instanceof HTMLInputElement ? one.value : one.textContent))
      .join('\n')
    return has.every((part) => text.includes(part)) && !lacks.some((part) => text.includes(part))
  }

  function watchFrames(sight: Sight, start: number): void {
    requestAnimationFrame(() => {
      if (!shows(sight)) return watchFrames(sight, start)
      // A task posted from here runs once this frame has been laid out and painted.
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = () => {
        store(null)
        finish(performance.timeOrigin + performance.now() - start)
      }
      port2.postMessage(null)
    })
  }

  function onInput({ type, timeStamp }: Event): void {
    const watch = load()
    if (watch?.trigger !== type || watch.start) return
    const start = performance.timeOrigin + timeStamp
    store({ ...watch, start })
    watchFrames(watch.sight, start)
  }

  window.stopwatch = {
    reading: nextReading(),
    arm(watch) {
      if (watch.trigger !== 'navigation' && shows(watch.sight))
        throw new Error(`The screen shows this before the action: ${JSON.stringify(watch.sight)}`)
      store(watch)
      this.reading = nextReading()
    },
  }
  for (const type of ['pointerdown', 'keydown']) addEventListener(type, onInput, true)
  const running = load()
  if (running) watchFrames(running.sight, running.start ?? performance.timeOrigin)
}

async function reading(page: Page): Promise<number> {
  for (;;) {
    try {
      return await page.evaluate(() => window.stopwatch.reading)
    } catch (error) {
      if (!/context was destroyed/.test(String(error))) throw error
    }
  }
}

/** Milliseconds, by the browser's own clock, from the trigger until the first painted frame that shows the sight. */
export async function measure(
  page: Page,
  trigger: Trigger,
  act: () => Promise<unknown>,
  sight: Sight,
): Promise<number> {
  await page.evaluate((watch) => window.stopwatch.arm(watch), { trigger, sight })
  await act()
  let timer: NodeJS.Timeout | undefined
  const overdue = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Error(`${page.url()} never showed ${JSON.stringify(sight)}`)),
      120_000,
    )
  })
  return Promise.race([reading(page), overdue]).finally(() => clearTimeout(timer))
}
