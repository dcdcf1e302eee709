/** Pixels, by the path of the column. */
export type Widths = ReadonlyMap<string, number>

export const widthRange = { min: 56, max: 1600 }

/** For a column that is added once the others have their widths. */
export const newColumnWidth = 180

export const bounded = (width: number): number =>
  Math.min(Math.max(Math.ceil(width), widthRange.min), widthRange.max)

/** Reads `title-240,author-180`. It is a matter of looks alone, so what makes no sense is passed over. */
export function parseWidths(text: string): Widths {
  const pairs = [...text.matchAll(/([^,]+)-(\d+)(?=,|$)/g)]
  return new Map(pairs.map(([, path = '', width]) => [path, bounded(Number(width))]))
}

export const printWidths = (widths: Widths): string => [...widths].map((pair) => pair.join('-')).join(',')
