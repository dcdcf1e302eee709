import type { Session } from '@/lib/storage/database/types'
import { daysAgo, stamped } from './calendar'
import type { Order } from './orders'
import type { ProductKind } from './products'
import type { Random } from './random'
import { employees, engineers, shopStaff } from './staff'

const faults: Record<ProductKind, [subject: string, description: string, remedy: string][]> = {
  RECORD: [
    [
      'Skips on the second track',
      'It jumps at the same place on two players.',
      'Ours skips too. Sent another copy.',
    ],
    [
      'Wrong album in the sleeve',
      'The cover is right, but the music is not.',
      'Swapped it, and checked the rest of the box.',
    ],
    ['Cover damaged in the post', 'One corner is crushed. It plays well.', 'Refunded a fifth of the price.'],
    [
      'Booklet missing',
      'The listing promises printed lyrics.',
      'The label sent a spare, which we posted on.',
    ],
    [
      'Noise in quiet passages',
      'A steady crackle, from new.',
      'Cleaned and played through. It is silent now.',
    ],
  ],
  EQUIPMENT: [
    [
      'Part missing from the box',
      'The manual lists a fitting that was not there.',
      'Posted one from the display unit.',
    ],
    [
      'Arrived with a cracked housing',
      'The carton had been dropped.',
      'Replaced it and claimed from the carrier.',
    ],
    ['Rattles in use', 'Something is loose inside.', 'Tightened two screws and tested it for an hour.'],
  ],
  CLOTHING: [
    [
      'Print peeling after one wash',
      'Washed cold and inside out.',
      'A bad batch. Replaced from the new one.',
    ],
    ['Smaller than its label', 'It measures a full size down.', 'Exchanged for the next size up.'],
  ],
}

const firstReplies = [
  'Asked the customer for a photo.',
  'Sent a return label.',
  'It is on the bench. I will look today.',
]

export async function seedTickets(db: Session, random: Random, orders: Order[]): Promise<void> {
  const delivered = orders.filter(
    ({ status, placedDaysAgo }) => status === 'DELIVERED' && placedDaysAgo < 150,
  )
  const withEquipment = delivered.filter(({ products }) => products.some(({ kind }) => kind === 'EQUIPMENT'))
  const troubled = [...new Set([...withEquipment, ...random.some(delivered, 50)])].sort((a, b) => a.id - b.id)

  const cases = troubled.map((order, index) => {
    const id = index + 1
    const product = order.products.find(({ kind }) => kind === 'EQUIPMENT') ?? random.pick(order.products)
    const [subject, description, remedy] = random.pick(faults[product.kind])
    const days = order.placedDaysAgo - random.between(6, 10)
    const status = days > 50 ? 'CLOSED' : random.pick(['OPEN', 'OPEN', 'IN_PROGRESS', 'WAITING', 'CLOSED'])
    const engineer = status === 'OPEN' && random.chance(0.6) ? undefined : random.pick(engineers)
    const reporter = random.pick(shopStaff)
    const handler = engineer ?? reporter
    const openedAt = daysAgo(random, days)
    const closedAt = status === 'CLOSED' ? daysAgo(random, days - random.between(2, 4)) : null
    const reply = { ticketId: id, authorId: handler.id }
    return {
      ticket: {
        id,
        subject,
        description,
        status,
        priority: random.pick(['LOW', 'NORMAL', 'NORMAL', 'HIGH']),
        productId: product.id,
        customerId: order.customerId,
        reporterId: reporter.id,
        engineerId: engineer?.id ?? null,
        openedAt,
        closedAt,
        ...stamped(openedAt, reporter.email),
        ...(closedAt && { updatedAt: closedAt, updatedBy: handler.email }),
      },
      comments: [
        ...(engineer
          ? [
              {
                ...reply,
                body: random.pick(firstReplies),
                ...stamped(daysAgo(random, days - 1), handler.email),
              },
            ]
          : []),
        ...(closedAt ? [{ ...reply, body: remedy, ...stamped(closedAt, handler.email) }] : []),
      ],
    }
  })
  await db.createMany('Employee', employees, ['id'])
  await db.createMany(
    'Ticket',
    cases.map(({ ticket }) => ticket),
    ['id'],
  )
  await db.createMany(
    'TicketComment',
    cases.flatMap(({ comments }) => comments),
    ['id'],
  )
}
