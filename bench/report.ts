import { median, quantile } from './samples'

/** Standard output is kept for the report. */
export const progress = (text: string): void => console.error(`${text}…`)

export const figure = (value: number): string =>
  value.toLocaleString('en-US', {
    minimumFractionDigits: value < 10 ? 1 : 0,
    maximumFractionDigits: value < 10 ? 1 : 0,
  })

/** The median, and the range of the middle half. */
export const spread = (samples: number[]): string =>
  `${figure(median(samples))} (${figure(quantile(samples, 0.25))}–${figure(quantile(samples, 0.75))})`

export const ratio = (over: number[], under: number[]): number => median(over) / median(under)

export const times = (value: number): string => `${figure(value)}x`

export const verdict = (target: string, met: boolean): string => `${target}: ${met ? 'met' : '**missed**'}`

/** Starts a Markdown table, and gives the function that prints a row of it. */
export function table(title: string, head: string[]): (...cells: string[]) => void {
  const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`)
  console.log(`\n## ${title}\n`)
  row(...head)
  row(...head.map(() => '---'))
  return row
}
