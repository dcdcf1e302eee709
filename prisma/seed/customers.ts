import type { Values } from '@/lib/model/wire/values'
import type { Session } from '@/lib/storage/database/types'
import { daysAgo, stamped } from './calendar'
import { fillDigits, personName, type Place, places } from './places'
import { type Random, times, withoutRepeats } from './random'
import { emailOf } from './titles'

export interface Customer {
  id: number
  joinedDaysAgo: number
  addressIds: number[]
}

const count = 240

function address(random: Random, { cities, streets, country }: Place): Values {
  const [city, postcode] = random.pick(cities)
  return {
    street: fillDigits(random, random.pick(streets)),
    postcode: fillDigits(random, postcode),
    city,
    country,
  }
}

function profile(random: Random, customerId: number): Values {
  return {
    customerId,
    // A range that is set aside for fiction, so it rings nobody.
    phone: random.chance(0.7) ? fillDigits(random, '+44 7700 900###') : null,
    favouriteFormat: random.pick(['VINYL', 'VINYL', 'CD', 'CASSETTE', null]),
    newsletter: random.pick([true, true, false, null]),
  }
}

export async function seedCustomers(db: Session, random: Random): Promise<Customer[]> {
  const fresh = withoutRepeats()
  let addressId = 0
  const people = times(count, (id) => {
    const place = random.pick(places)
    const name = fresh(() => personName(random, place))
    const [firstName = '', lastName = ''] = name.split(' ')
    const joinedDaysAgo = 10 + (count - id) * 3
    return {
      row: { id, firstName, lastName, email: emailOf(name), ...stamped(daysAgo(random, joinedDaysAgo)) },
      joinedDaysAgo,
      addresses: times(random.pick([1, 1, 2, 2, 3]), () => ({
        ...address(random, place),
        id: ++addressId,
        customerId: id,
      })),
    }
  })
  const customers = people.map(({ row, joinedDaysAgo, addresses }) => ({
    id: row.id,
    joinedDaysAgo,
    addressIds: addresses.map(({ id }) => id),
  }))
  await db.createMany(
    'Customer',
    people.map(({ row }) => row),
    ['id'],
  )
  await db.createMany(
    'Address',
    people.flatMap(({ addresses }) => addresses),
    ['id'],
  )
  for (const { id, addressIds } of customers) {
    await db.updateMany('Customer', { id }, { currentAddressId: Math.max(...addressIds) })
  }
  const profiles = customers.filter(() => random.chance(0.6)).map(({ id }) => profile(random, id))
  await db.createMany('Profile', profiles, ['customerId'])
  return customers
}
