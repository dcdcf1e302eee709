import type { Values } from '@/lib/model/wire/values'
import type { Session } from '@/lib/storage/database/types'
import type { Album } from './albums'
import type { Artist } from './artists'
import { daysAgo, stamped } from './calendar'
import { categoryId, type CategoryName } from './categories'
import type { Random } from './random'

export type ProductKind = 'RECORD' | 'EQUIPMENT' | 'CLOTHING'
export type Product = { id: number; name: string; kind: ProductKind; price: string; active: boolean }

interface Article {
  name: string
  kind: ProductKind
  category: CategoryName
  price: string
  size?: string
  pressing?: Values
  equipment?: Values
}

const formats = [
  { format: 'VINYL', name: 'LP', category: 'Standard pressings', from: 21, share: 0.9 },
  { format: 'CD', name: 'CD', category: 'Compact discs', from: 9, share: 0.55 },
  { format: 'CASSETTE', name: 'cassette', category: 'Cassettes', from: 7, share: 0.15 },
] as const

const gear: [maker: string, model: string, category: CategoryName, price: string][] = [
  ['Halvard', 'One turntable', 'Turntables', '249'],
  ['Halvard', 'Studio turntable', 'Turntables', '579'],
  ['Mirabel', 'Voyage portable turntable', 'Turntables', '119.5'],
  ['Halvard', 'Blue cartridge', 'Cartridges and styli', '89'],
  ['Mirabel', 'elliptical stylus', 'Cartridges and styli', '34.95'],
  ['Tonwerk Süd', 'P2 phono stage', 'Amplifiers', '139'],
  ['Tonwerk Süd', 'V40 valve amplifier', 'Amplifiers', '849'],
  ['Oriel', 'Open headphones', 'Headphones', '179'],
  ['Oriel', 'Booth headphones', 'Headphones', '99'],
  ['Oriel', 'bookshelf speakers', 'Speakers', '329'],
  ['Mirabel', 'carbon brush', 'Record care', '14.5'],
  ['Mirabel', 'record washer', 'Record care', '74'],
]

function records(random: Random, album: Album): Article[] {
  return formats
    .filter(({ share }) => random.chance(share))
    .map(({ format, name, category, from }) => {
      const copies = format === 'VINYL' && random.chance(0.2) ? random.pick([300, 500, 1000]) : null
      return {
        name: `${album.title} (${copies ? 'limited ' : ''}${name})`,
        kind: 'RECORD',
        category: copies ? 'Limited editions' : category,
        price: `${from + random.between(0, 7) + (copies ? 12 : 0)}.99`,
        pressing: { albumId: album.id, format, discs: random.chance(0.12) ? 2 : 1, copies },
      }
    })
}

function clothes(random: Random, artist: Artist): Article[] {
  const hoodie = random.chance(0.3)
  return ['S', 'M', 'L', 'XL'].map((size) => ({
    name: `${artist.name} ${hoodie ? 'hoodie' : 'T-shirt'} (${size})`,
    kind: 'CLOTHING',
    category: hoodie ? 'Hoodies' : 'T-shirts',
    price: hoodie ? '45' : '22.5',
    size,
  }))
}

export async function seedProducts(
  db: Session,
  random: Random,
  artists: Artist[],
  albums: Album[],
): Promise<Product[]> {
  const articles = [
    ...albums.flatMap((album) => records(random, album)),
    ...gear.map(([maker, model, category, price]): Article => ({
      name: `${maker} ${model}`,
      kind: 'EQUIPMENT',
      category,
      price,
      equipment: {
        maker,
        warrantyMonths: random.pick([12, 24, 36]),
        overview: `<h3>${maker} ${model}</h3><p>Checked in our workshop, and <strong>ready to use</strong>.</p><ul><li><p>Try it in the listening room</p></li><li><p>Return it within 30 days</p></li></ul>`,
        specs: JSON.stringify({ range: category, finishes: ['black', 'walnut'], repairable: true }, null, 2),
      },
    })),
    ...random.some(artists, 6).flatMap((artist) => clothes(random, artist)),
  ]
  const products = articles.map(({ name, kind, category, price, size }, index) => {
    const active = random.chance(0.9)
    return {
      id: index + 1,
      name,
      sku: `${kind.slice(0, 3)}-${1001 + index}`,
      kind,
      categoryId: categoryId(category),
      price,
      stock: active ? random.between(0, 40) : 0,
      active,
      size: size ?? null,
      ...stamped(daysAgo(random, random.between(780, 819))),
    }
  })
  const details = (part: 'pressing' | 'equipment'): Values[] =>
    articles.flatMap((article, index) => (article[part] ? [{ productId: index + 1, ...article[part] }] : []))
  await db.createMany('Product', products, ['id'])
  await db.createMany('Pressing', details('pressing'), ['productId'])
  await db.createMany('Equipment', details('equipment'), ['productId'])
  return products
}
