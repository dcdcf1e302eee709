import type { Session } from '@/lib/storage/database/types'
import { slugOf } from './titles'

/** Each category with its parent. Parents come first. */
const parents = {
  Records: null,
  Vinyl: 'Records',
  'Standard pressings': 'Vinyl',
  'Limited editions': 'Vinyl',
  'Compact discs': 'Records',
  Cassettes: 'Records',
  Equipment: null,
  Turntables: 'Equipment',
  'Cartridges and styli': 'Turntables',
  Amplifiers: 'Equipment',
  Listening: 'Equipment',
  Headphones: 'Listening',
  Speakers: 'Listening',
  'Record care': 'Equipment',
  Clothing: null,
  'T-shirts': 'Clothing',
  Hoodies: 'Clothing',
} as const

export type CategoryName = keyof typeof parents

export const categoryId = (name: CategoryName): number => Object.keys(parents).indexOf(name) + 1

export async function seedCategories(db: Session): Promise<void> {
  const rows = Object.entries(parents).map(([name, parent], index) => ({
    id: index + 1,
    name,
    slug: slugOf(name),
    parentId: parent && categoryId(parent),
  }))
  await db.createMany('Category', rows, ['id'])
}
