import type { Session } from '@/lib/storage/database/types'
import { seedAlbums } from './albums'
import { seedArtists } from './artists'
import { seedCategories } from './categories'
import { seedCustomers } from './customers'
import { seedNotes } from './notes'
import { seedOrders } from './orders'
import { seedProducts } from './products'
import { Random } from './random'
import { seedTickets } from './tickets'

/** Fills an empty database with an invented record shop, whose history ends yesterday. Its pictures go in `uploads`. */
export async function seed(db: Session, uploads: string): Promise<void> {
  const random = new Random(331_345_078)
  const artists = await seedArtists(db, random)
  const albums = await seedAlbums(db, random, artists, uploads)
  await seedCategories(db)
  const products = await seedProducts(db, random, artists, albums)
  const customers = await seedCustomers(db, random)
  const orders = await seedOrders(db, random, customers, products)
  await seedTickets(db, random, orders)
  const recentOrders = orders.filter(({ placedDaysAgo }) => placedDaysAgo > 1).slice(-60)
  await seedNotes(db, random, { Customer: customers, Order: recentOrders, Product: products })
}
