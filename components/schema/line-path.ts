import type { Line } from '@/lib/features/diagram/layout'

/** Room for the mark at the end of a line. */
const stub = 10

/** A smooth path that is level at every point given, so that it meets boxes and labels squarely. */
export function linePath({ points }: Line): string {
  const [first, last] = [points[0], points.at(-1)]
  if (!first || !last) return ''
  const lead = Math.sign(last.x - first.x) * stub
  const stops = [{ ...first, x: first.x + lead }, ...points.slice(1, -1), { ...last, x: last.x - lead }]
  const curves = stops.slice(1).map(({ x, y }, at) => {
    const from = stops[at] ?? first
    const middle = (from.x + x) / 2
    return `C${middle} ${from.y} ${middle} ${y} ${x} ${y}`
  })
  return `M${first.x} ${first.y}h${lead}${curves.join('')}h${lead}`
}
