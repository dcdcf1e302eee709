import type { Session } from '@/lib/storage/database/types'
import { daysAgo, stamped } from './calendar'
import type { Customer } from './customers'
import type { Product } from './products'
import { type Random, times } from './random'

export interface Order {
  id: number
  customerId: number
  placedDaysAgo: number
  status: string
  products: Product[]
}

function statusAfter(random: Random, days: number): string {
  if (random.chance(0.04)) return 'CANCELLED'
  if (days <= 5) return random.pick(['OPEN', 'OPEN', 'PAID'])
  return days <= 14 ? random.pick(['PAID', 'SHIPPED', 'SHIPPED']) : 'DELIVERED'
}

export async function seedOrders(
  db: Session,
  random: Random,
  customers: Customer[],
  products: Product[],
): Promise<Order[]> {
  const onSale = products.filter(({ active }) => active)
  const visits = times(600, () => {
    const customer = random.pick(customers)
    const days = random.between(1, customer.joinedDaysAgo - 1)
    return { customer, days, placedAt: daysAgo(random, days) }
  }).sort((a, b) => a.placedAt.localeCompare(b.placedAt))

  const rows = visits.map(({ customer, days, placedAt }, index) => ({
    order: {
      id: index + 1,
      reference: `RS-${10_001 + index}`,
      customerId: customer.id,
      shipToId: random.chance(0.88) ? random.pick(customer.addressIds) : null,
      status: statusAfter(random, days),
      placedAt,
      ...stamped(placedAt),
    },
    placedDaysAgo: days,
    // Only older orders hold products that have since been withdrawn.
    products: random.some(days > 90 ? products : onSale, random.pick([1, 1, 2, 2, 3, 3, 4, 6])),
  }))
  const items = rows.flatMap(({ order, products }) =>
    products.map((product, index) => ({
      orderId: order.id,
      position: index + 1,
      productId: product.id,
      quantity: product.kind === 'EQUIPMENT' ? 1 : random.pick([1, 1, 1, 1, 2, 3]),
      unitPrice: product.price,
    })),
  )
  await db.createMany(
    'Order',
    rows.map(({ order }) => order),
    ['id'],
  )
  await db.createMany('OrderItem', items, ['id'])
  return rows.map(({ order, ...rest }) => ({ ...order, ...rest }))
}
