import { z, type Config } from 'inlay-admin'
import { annotated, audited, keptByShop } from './fragments'

export const entities: Config['entities'] = {
  Product: {
    extends: [audited, annotated, keptByShop],
    group: 'Stock',
    // Shipping an order changes the stock, so an edit made from an older version is a conflict.
    version: 'version',
    list: { columns: ['name', 'sku', 'kind', 'category', 'price', 'stock', 'active'], sort: 'name' },
    sections: [
      { fields: ['name', 'sku', 'category', 'kind', 'size'] },
      { title: 'On sale', fields: ['price', 'stock', 'active'] },
      { fields: ['pressing', 'equipment', 'notes', 'orderItems', 'tickets'] },
    ],
    fields: {
      kind: { colours: { RECORD: 'purple', EQUIPMENT: 'teal', CLOTHING: 'pink' } },
      sku: { label: 'SKU' },
      stock: { cell: 'StockCell' },
      price: {
        widget: 'money',
        validate: z.string().regex(/^\d+(\.\d\d?)?$/, 'Enter a price such as 24.90.'),
      },
      size: {
        when: { kind: 'CLOTHING' },
        required: true,
        choices: { S: 'Small', M: 'Medium', L: 'Large', XL: 'Extra large' },
      },
    },
    relations: {
      pressing: { when: { kind: 'RECORD' }, required: true },
      equipment: { when: { kind: 'EQUIPMENT' }, required: true },
    },
  },
  Pressing: { extends: keptByShop, icon: 'disc', label: '{product}' },
  Equipment: {
    extends: keptByShop,
    label: '{product}',
    icon: 'speaker',
    fields: { overview: { widget: 'richText' } },
  },
  Category: {
    extends: keptByShop,
    group: 'Stock',
    list: { sort: 'name' },
    address: 'slug',
    fields: { slug: { slugFrom: ['name'], slugFollows: true } },
    relations: { parent: { tree: true } },
  },
}
