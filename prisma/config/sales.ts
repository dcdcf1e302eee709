import { Decimal, z, type Config } from 'inlay-admin'
import { annotated, audited, auditFields, keptByShop } from './fragments'

const lines = z.array(z.object({ quantity: z.number(), unitPrice: z.string() }))

export const entities: Config['entities'] = {
  Order: {
    extends: [audited, annotated, keptByShop],
    group: 'Sales',
    label: '{reference}',
    list: {
      columns: ['reference', 'customer', 'status', 'placedAt', 'shipTo.city', 'items', 'total'],
      search: ['reference', 'customer.lastName'],
      sort: '-placedAt',
    },
    sections: [
      { fields: ['reference', 'status', 'placedAt', 'customer', 'shipTo', 'total', 'items', 'notes'] },
      { title: 'Record', fields: [...auditFields] },
    ],
    relations: {
      items: { as: 'table', position: 'position', min: 1 },
      shipTo: { choices: { where: ({ values }) => ({ customerId: values.customerId }) } },
    },
    computed: {
      total: {
        type: 'decimal',
        widget: 'money',
        from: ['items.quantity', 'items.unitPrice'],
        value: ({ items }) =>
          Decimal.sum(0, ...lines.parse(items).map((line) => Decimal.mul(line.quantity, line.unitPrice))),
      },
    },
    on: {
      beforeUpdate({ old, changed, reject }) {
        if (old.status === 'DELIVERED' && changed.status === 'CANCELLED')
          reject('A delivered order cannot be cancelled. Open a ticket for its return.', 'status')
      },
    },
  },
  OrderItem: {
    extends: keptByShop,
    group: 'Sales',
    label: '{order}: {product}',
    timestamps: { touch: ['order'] },
    fields: {
      quantity: { validate: z.number().min(1, 'Order at least one.') },
      unitPrice: { widget: 'money' },
    },
    relations: {
      product: { choices: { where: { active: true }, sort: 'name' }, copy: { unitPrice: 'price' } },
    },
  },
  Customer: {
    extends: [audited, annotated, keptByShop],
    group: 'Sales',
    list: { columns: ['firstName', 'lastName', 'email', 'currentAddress.city', 'orders'], sort: 'lastName' },
    sections: [
      { fields: ['firstName', 'lastName', 'email'] },
      { tab: 'Contact', fields: ['currentAddress', 'addresses', 'profile', 'notes'] },
      { tab: 'Orders and tickets', fields: ['orders', 'tickets'] },
      { tab: 'Record', fields: [...auditFields] },
    ],
    fields: { email: { validate: z.email('Enter an address such as name@example.com.') } },
    relations: {
      currentAddress: { choices: { where: ({ values }) => ({ customerId: values.id }) } },
      addresses: { as: 'table', columns: ['street', 'postcode', 'city', 'country'] },
      orders: { sort: '-placedAt' },
    },
  },
  Address: {
    extends: keptByShop,
    group: 'Sales',
    label: '{street}, {city}',
    timestamps: { touch: ['customer'] },
    relations: { currentFor: { hidden: true } },
  },
  Profile: {
    extends: keptByShop,
    group: 'Sales',
    label: '{customer}',
    fields: { phone: { access: { read: ['admin', 'editor', 'workshop'] } } },
  },
  Note: { extends: audited, group: 'Sales', label: '{text}' },
}
