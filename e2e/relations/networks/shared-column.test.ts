import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { type Site } from '../site'
/** Both accounts use the same codes, so only the shared column tells their rows apart. */
async function account(site: Site, name: string) {
  const accountId = Number(await site.add('Account', { name }))
  const product = await site.add('Product', { accountId, code: 'p', name: `${name} product` })
  return { accountId, product, tag: await site.add('Tag', { accountId, code: 't', name: `${name} tag` }) }
}

const accounts = async (site: Site) => [await account(site, 'North'), await account(site, 'South')]
const join = (product: string, tag: string) => ({
  relations: { product: { link: product }, tag: { link: tag } },
})
const joins = (site: Site) => site.lines('ProductTag', 'accountId>Account.name productCode tagCode')

onEachDatabase('networks', () => {
  test('once one side is chosen, only the same account’s rows are offered', async ({ site }) => {
    const [north, south] = await accounts(site)
    expect(await site.offered('ProductTag/tag')).toEqual(['North tag', 'South tag'])
    expect(
      await site.offered('ProductTag/tag', { values: { accountId: south.accountId, productCode: 'p' } }),
    ).toEqual(['South tag'])
    expect(
      await site.offered('ProductTag/product', { values: { accountId: north.accountId, tagCode: 't' } }),
    ).toEqual(['North product'])
    const parent = { entity: 'Product', relation: 'tags' }
    expect(await site.offered('ProductTag/tag', { parent: { ...parent, key: north.product } })).toEqual([
      'North tag',
    ])
    expect(
      await site.offered('ProductTag/tag', { parent: { ...parent, values: { accountId: south.accountId } } }),
    ).toEqual(['South tag'])
  })

  test('rows of two accounts cannot be joined', async ({ site }) => {
    const [north, south] = await accounts(site)
    await site.refuses('ProductTag', join(north.product, south.tag), ['relations.tag'])
    await site.refuses(
      `Product/${north.product}`,
      { relations: { tags: { create: [{ relations: { tag: { link: south.tag } } }] } } },
      ['relations.tags.create.0.relations.tag'],
    )
  })

  test('changing one side never moves the other to another account', async ({ site }) => {
    const [north, south] = await accounts(site)
    const { key } = await site.create('ProductTag', join(north.product, north.tag))
    await site.turnsDown('PATCH', `data/ProductTag/${key}`, { relations: { tag: { link: south.tag } } }, 422)
    await site.update(`ProductTag/${key}`, join(south.product, south.tag))
    expect(await joins(site)).toEqual(['South p t'])
  })

  test('an account, its product, its tag and their join are created by one save', async ({ site }) => {
    const tags = { create: [{ relations: { tag: { link: { ref: 'tag' } } } }] }
    await site.add(
      'Account',
      { name: 'East' },
      {
        products: { create: [{ values: { code: 'lamp', name: 'Lamp' }, relations: { tags } }] },
        tags: { create: [{ ref: 'tag', values: { code: 'sale', name: 'Sale' } }] },
      },
    )
    expect(await joins(site)).toEqual(['East lamp sale'])
  })

  test('two products swap their keys, and a join row stays with its own product', async ({ site }) => {
    const { accountId, product, tag } = await account(site, 'North')
    const other = await site.add('Product', { accountId, code: 'q', name: 'Other' })
    await site.create('ProductTag', join(product, tag))
    const update = [
      { key: product, values: { code: 'q' } },
      { key: other, values: { code: 'p' } },
    ]
    await site.update(`Account/${accountId}`, { relations: { products: { update } } })
    expect(await site.lines('Product', 'code name')).toEqual(['p Other', 'q North product'])
    expect(await joins(site)).toEqual(['North q t'])
  })
})
