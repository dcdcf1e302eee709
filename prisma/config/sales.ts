import { randomInt } from 'node:crypto'
import { Decimal, z, type Config } from 'inlay-admin'
import { annotated, audited, keptByShop } from './fragments'

const lines = z.array(z.object({ quantity: z.number(), unitPrice: z.string() }))

const hasLeft = (status: unknown): boolean => status === 'SHIPPED' || status === 'DELIVERED'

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
    ],
    fields: { reference: { default: () => `RS-${randomInt(100_000, 1_000_000)}` } },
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
      // Stock goes out with the parcel, and comes back if the status is put back, as by an undo.
      async afterUpdate({ old, values, tables, db }) {
        const direction = Number(hasLeft(old.status)) - Number(hasLeft(values.status))
        if (direction === 0) return
        const where = { orderId: values.id }
        for (const item of await tables.findMany('OrderItem', { select: ['productId', 'quantity'], where })) {
          await db.product?.update({
            where: { id: item.productId },
            data: { stock: { increment: direction * Number(item.quantity) }, version: { increment: 1 } },
          })
        }
      },
      // Mail belongs here, where nothing can be rolled back any more.
      afterCommit({ changes }) {
        for (const { old, changed } of changes)
          if (old && changed.status === 'SHIPPED') console.log(`Order ${old.reference} is on its way.`)
      },
    },
    actions: {
      ship: {
        label: 'Mark as shipped',
        confirm: 'Has it all been packed? The items are taken out of stock.',
        when: { status: 'PAID' },
        run: () => ({ values: { status: 'SHIPPED' } }),
      },
    },
  },
  OrderItem: {
    extends: keptByShop,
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
    ],
    panels: { recentOrders: { component: 'RecentOrders' } },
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
    label: '{customer}',
    fields: { phone: { access: { read: ['admin', 'editor', 'workshop'] } } },
  },
  Note: { extends: audited, label: '{text}' },
}
