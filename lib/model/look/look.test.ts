import lucide from '@iconify-json/lucide/icons.json'
import { expect, test } from 'vitest'
import { checkConfig } from '@/lib/model/checks/check'
import { buildModel } from '@/lib/model/inference/build'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { withColours } from './badge-colours'
import { guessIcon, iconNouns } from './icon-guess'
import { addIcons, iconShape } from './icon-set'

const text = `
datasource db {
  provider = "postgresql"
}
enum Status {
  ACTIVE
  FAILED
  PENDING
}
model Order {
  id     Int    @id
  status Status
  level  Int
}`
const schema = readSchema(prepareSchema([{ path: 'schema.prisma', text }]))

test.each([
  ['status', 'ACTIVE', 'green'],
  ['status', 'INACTIVE', undefined],
  ['status', 'NOT_PAID', undefined],
  ['status', 'partiallyPaid', 'amber'],
  ['runState', 'COMPLETED_WITH_ERRORS', 'red'],
  ['state', 'NEW_YORK', undefined],
  ['kind', 'LIVE_ALBUM', undefined],
  ['priority', 'HIGH', 'orange'],
  ['quality', 'HIGH', undefined],
  ['status', 'constructor', undefined],
])('%s %s is %s', (name, value, colour) => {
  expect(withColours(name, [{ value, label: value }], {})?.[0].colour).toBe(colour)
})

test('the config overrides colours and icons, or turns them off', () => {
  const built = (Order) => {
    const config = { entities: { Order } }
    checkConfig(schema, config)
    const model = buildModel(schema, config, false)
    addIcons(model, config)
    const [{ icon, fields }] = model.entities
    return {
      icon,
      colours: fields.flatMap(({ options = [] }) => options.map(({ colour }) => colour ?? 'grey')),
    }
  }
  expect(built({})).toEqual({ icon: iconShape('shopping-cart'), colours: ['green', 'red', 'amber'] })
  const level = { choices: { 1: 'Paid', 2: 'Other' }, colours: { 2: 'pink' } }
  expect(built({ icon: 'ShoppingBag', fields: { status: { colours: { ACTIVE: 'gray' } }, level } })).toEqual({
    icon: iconShape('shopping-bag'),
    colours: ['grey', 'red', 'amber', 'green', 'pink'],
  })
  expect(built({ icon: false, fields: { status: { colours: false } } })).toEqual({
    colours: ['grey', 'grey', 'grey'],
  })
})

test('mistakes come with a hint', () => {
  const fields = { status: { colours: { ACTIV: 'green', FAILED: 'greeen' } }, level: { colours: {} } }
  const config = { brand: { colour: 'teal; x' }, entities: { Order: { icon: 'userz', fields } } }
  expect(() => checkConfig(schema, config)).toThrow(
    /hexadecimal.*Did you mean "users?".*Did you mean "ACTIVE".*Did you mean "green".*need an enum/s,
  )
})

test('every icon has a shape that needs nothing but plain attributes, and every guess is an icon', () => {
  const odd = Object.entries(lucide.icons).filter(([name, { body }]) => {
    const shape = iconShape(name) ?? []
    const names = shape.flatMap(([, attributes]) => Object.keys(attributes))
    return (
      shape.length !== body.match(/<(?!g |g>|\/)/g)?.length ||
      names.some((key) => key.includes('-')) ||
      /<g [^>]*transform/.test(body)
    )
  })
  expect(odd.map(([name]) => name)).toEqual([])
  expect(Object.keys(iconNouns).filter((name) => !iconShape(name))).toEqual([])
  expect(iconShape('home')).toEqual(iconShape('house'))
  expect(['user_sessions', 'ApiKey', 'Hive'].map(guessIcon)).toEqual(['log-in', 'key-round', undefined])
})
