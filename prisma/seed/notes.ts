import type { Session } from '@/lib/storage/database/types'
import { daysAgo, stamped } from './calendar'
import type { Random } from './random'

const remarks = {
  Customer: [
    'Collects first pressings. Ring when one comes in.',
    'Prefers parcels left with a neighbour.',
    'Runs a radio show, and borrows for it now and then.',
    'Asked us not to put stickers on sleeves.',
  ],
  Order: [
    'A gift: leave the receipt out.',
    'Pack the discs outside their sleeves.',
    'Asked for a signed copy, if any is left.',
  ],
  Product: [
    'The supplier needs six weeks.',
    'One is in the window display.',
    'Check the seal before sending.',
  ],
}

type Owners = Record<string, { id: number }[]>

export async function seedNotes(db: Session, random: Random, owners: Owners): Promise<void> {
  const rows = Object.entries(remarks).flatMap(([ownerType, texts]) =>
    random.some(owners[ownerType] ?? [], 30).map(({ id }) => ({
      ownerType,
      ownerId: id,
      text: random.pick(texts),
      pinned: random.chance(0.25),
      ...stamped(daysAgo(random, 1)),
    })),
  )
  await db.createMany('Note', rows, ['id'])
}
