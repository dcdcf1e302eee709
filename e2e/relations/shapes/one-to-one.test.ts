import { expect } from 'vitest'
import type { Row } from '@/lib/model/wire/rows'
import { onEachDatabase, test } from '../each-database'
import { keysOf, type Site } from '../site'

const addCustomer = (site: Site, name: string) =>
  site.create('Customer', {
    values: { name },
    relations: {
      currentAddress: { link: { ref: 'work' } },
      addresses: { create: [{ values: { street: 'Home' } }, { ref: 'work', values: { street: 'Work' } }] },
    },
  })

const current = (site: Site) => site.lines('Customer', 'name currentAddressId>Address.street')

onEachDatabase('shapes', () => {
  test('a profile that shares its user’s key is created, edited and removed with the user', async ({
    site,
  }) => {
    const saved = await site.create('User', {
      values: { name: 'Ada' },
      relations: { profile: { create: { values: { bio: 'Hello' } } } },
    })
    expect(saved.relations.profile).toMatchObject({ key: saved.key, values: { bio: 'Hello' } })
    await site.update(`User/${saved.key}`, {
      relations: { profile: { update: { values: { bio: 'Again' } } } },
    })
    expect(await site.lines('Profile', 'userId bio')).toEqual([`${saved.key} Again`])
    await site.refuses(
      `User/${saved.key}`,
      { relations: { profile: { create: { values: { bio: 'Second' } } } } },
      ['relations.profile'],
      409,
    )
    await site.update(`User/${saved.key}`, { relations: { profile: { remove: true } } })
    expect(await site.everything()).toEqual([`User: ${saved.key} | Ada`])
  })

  test('a profile can create its user, and a bad profile stores no user', async ({ site }) => {
    await site.refuses('User', { values: { name: 'Ada' }, relations: { profile: { create: {} } } }, [
      'relations.profile.create.values.bio',
    ])
    await site.add('Profile', { bio: 'Hello' }, { user: { create: { values: { name: 'Ben' } } } })
    expect(await site.lines('Profile', 'userId>User.name bio')).toEqual(['Ben Hello'])
  })

  test('an optional one-to-one row is replaced or removed without being deleted', async ({ site }) => {
    const [red, blue] = [
      await site.add('Locker', { name: 'Red' }),
      await site.add('Locker', { name: 'Blue' }),
    ]
    const ada = await site.add('User', { name: 'Ada' }, { locker: { link: red } })
    expect(await site.offered('Locker/user', { key: blue })).toEqual([])
    await site.refuses(`Locker/${blue}`, { relations: { user: { link: ada } } }, ['relations.user'])
    await site.update(`User/${ada}`, { relations: { locker: { link: blue } } })
    expect(await site.lines('Locker', 'name userId>User.name')).toEqual(['Blue Ada', 'Red NULL'])
    await site.update(`User/${ada}`, { relations: { locker: { remove: true } } })
    expect(await site.lines('Locker', 'name userId')).toEqual(['Blue NULL', 'Red NULL'])
  })

  test('a new customer picks one of two new addresses, and can be deleted', async ({ site }) => {
    const { key } = await addCustomer(site, 'Ada')
    expect(await current(site)).toEqual(['Ada Work'])
    expect(await site.lines('Address', 'street customerId')).toEqual([`Home ${key}`, `Work ${key}`])
    expect((await site.get(`impact/Customer/${key}`)).groups).toMatchObject([
      { entity: 'Address', effect: 'delete', count: 2 },
    ])
    await site.delete(`Customer/${key}`)
    expect(await site.everything()).toEqual([])
  })

  test('the current address is removed only when another takes its place', async ({ site }) => {
    const saved = await addCustomer(site, 'Ada')
    const remove = [keysOf(saved, 'addresses')[1]]
    await site.refuses(
      `Customer/${saved.key}`,
      { relations: { addresses: { remove } } },
      ['relations.addresses.remove.0'],
      409,
    )
    await site.update(`Customer/${saved.key}`, {
      relations: {
        addresses: { remove, create: [{ ref: 'new', values: { street: 'Studio' } }] },
        currentAddress: { link: { ref: 'new' } },
      },
    })
    expect(await current(site)).toEqual(['Ada Studio'])
    expect(await site.lines('Address', 'street')).toEqual(['Home', 'Studio'])
  })

  test('another customer’s address cannot be the current one', async ({ site }) => {
    const [link] = keysOf(await addCustomer(site, 'Ada'), 'addresses')
    await site.refuses('Customer', { values: { name: 'Ben' }, relations: { currentAddress: { link } } }, [
      'relations.currentAddress',
    ])
  })

  test('a duplicate does not point at the original’s address', async ({ site }) => {
    const copy: Row = await site.get(`duplicate/Customer/${(await addCustomer(site, 'Ada')).key}`)
    expect(copy.values).toEqual({ name: 'Ada' })
    expect(keysOf(copy, 'addresses')).toEqual(['', ''])
  })
})
