import type { Scalar, Values } from '@/lib/model/wire/values'
import { numbers, type Site } from '../site'

/** Three values of each type, in ascending order. Those of `big` are equal as floats. */
export const ascending: Record<string, Scalar[]> = {
  name: ['', 'alder', 'birch'],
  count: [-1, 0, 10],
  big: ['9007199254740992', '9007199254740993', '9007199254740994'],
  weight: [-0.5, 0.1, 0.30000000000000004],
  price: ['0.1', '9.5', '10'],
  sealed: [false, true],
  takenAt: ['1969-12-31T23:59:59.999Z', '2030-01-01T00:00:00.000Z', '2030-01-01T00:00:00.001Z'],
  grade: ['POOR', 'GOOD', 'FINE'],
}

/** Rows in which each column has ties and NULLs, spread differently from column to column. */
export async function addSamples(site: Site) {
  const sources = [
    { id: 1, name: 'well', rank: 2 },
    { id: 2, name: 'river', rank: null },
    { id: 3, name: 'lake', rank: 1 },
  ]
  const columns = Object.entries({ ...ascending, sourceId: [1, 2, 3] })
  const rows: Values[] = numbers(23).map((id) => ({
    id,
    ...Object.fromEntries(
      columns.map(([name, values], index) => [
        name,
        values[Math.floor(id / ((index % 3) + 1) + index) % (values.length + 1)] ?? null,
      ]),
    ),
  }))
  await site.server.db.createMany('Source', sources, ['id'])
  await site.server.db.createMany('Sample', rows, ['id'])
  return rows
}

export const keysIn = ({ rows }: { rows: { key: string }[] }) => rows.map(({ key }) => Number(key))
