import { defineConfig, type FieldConfig, type RelationConfig } from 'inlay-admin'

const stamps: Record<string, FieldConfig> = {
  createdAt: { readOnly: true },
  updatedAt: { hidden: true },
  createdBy: { hidden: true },
  updatedBy: { hidden: true },
}

const notes: RelationConfig = {
  polymorphic: { entity: 'Note', type: 'ownerType', id: 'ownerId' },
  as: 'table',
  columns: ['text', 'pinned'],
}

export default defineConfig({
  title: 'Record shop',
  entities: {
    Order: {
      group: 'Sales',
      label: '{reference}',
      list: {
        columns: ['reference', 'customer', 'status', 'placedAt', 'shipTo.city', 'items'],
        search: ['reference', 'customer.lastName'],
        sort: '-placedAt',
      },
      fields: stamps,
      relations: {
        items: { as: 'table', position: 'position', min: 1 },
        shipTo: { choices: { where: ({ values }) => ({ customerId: values.customerId }) } },
        notes,
      },
    },
    OrderItem: {
      group: 'Sales',
      label: '{order}: {product}',
      fields: { unitPrice: { widget: 'money' } },
      relations: {
        product: { choices: { where: { active: true }, sort: 'name' }, copy: { unitPrice: 'price' } },
      },
    },
    Customer: {
      group: 'Sales',
      list: {
        columns: ['firstName', 'lastName', 'email', 'currentAddress.city', 'orders'],
        sort: 'lastName',
      },
      fields: stamps,
      relations: {
        currentAddress: { choices: { where: ({ values }) => ({ customerId: values.id }) } },
        addresses: { as: 'table', columns: ['street', 'postcode', 'city', 'country'] },
        orders: { sort: '-placedAt' },
        notes,
      },
    },
    Address: { group: 'Sales', label: '{street}, {city}', relations: { currentFor: { hidden: true } } },
    Profile: { group: 'Sales', label: '{customer}' },
    Note: { group: 'Sales', label: '{text}', fields: stamps },

    Product: {
      group: 'Stock',
      list: { columns: ['name', 'sku', 'kind', 'category', 'price', 'stock', 'active'], sort: 'name' },
      fields: {
        ...stamps,
        sku: { label: 'SKU' },
        price: { widget: 'money' },
        size: {
          when: { kind: 'CLOTHING' },
          required: true,
          choices: { S: 'Small', M: 'Medium', L: 'Large', XL: 'Extra large' },
        },
      },
      relations: {
        pressing: { when: { kind: 'RECORD' }, required: true },
        equipment: { when: { kind: 'EQUIPMENT' }, required: true },
        notes,
      },
    },
    Pressing: { group: 'Stock', label: '{product}' },
    Equipment: { group: 'Stock', label: '{product}' },
    Category: { group: 'Stock', list: { sort: 'name' }, relations: { parent: { tree: true } } },

    Artist: {
      group: 'Music',
      list: { columns: ['name', 'country', 'formedIn', 'albums', 'tracks'], sort: 'name' },
      fields: { ...stamps, website: { widget: 'url' }, biography: { widget: 'markdown' } },
      relations: { related: { label: 'Related artists', symmetric: true }, relatedBy: { hidden: true } },
    },
    Album: {
      group: 'Music',
      list: {
        columns: ['title', 'artist', 'releaseYear', 'tracks', 'tags'],
        search: ['title', 'artist.name'],
        sort: 'title',
      },
      fields: stamps,
      relations: { tracks: { as: 'table', position: 'position' } },
    },
    Track: { group: 'Music', list: { sort: 'title' } },
    AlbumTrack: { group: 'Music' },
    Tag: { group: 'Music', list: { sort: 'name' }, fields: { colour: { widget: 'colour' } } },

    Ticket: {
      group: 'Support',
      label: '{subject}',
      list: {
        columns: ['subject', 'status', 'priority', 'product', 'reporter', 'engineer', 'openedAt'],
        sort: '-openedAt',
      },
      fields: { ...stamps, description: { widget: 'longText' }, closedAt: { when: { status: 'CLOSED' } } },
      relations: {
        engineer: { choices: { where: { team: 'WORKSHOP' }, sort: 'name' } },
        comments: { as: 'cards' },
      },
    },
    TicketComment: {
      group: 'Support',
      label: '{author} on {ticket}',
      fields: { ...stamps, body: { widget: 'longText' } },
    },
    Employee: { group: 'Support', list: { sort: 'name' } },
  },
})
