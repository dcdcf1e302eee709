import { defineConfig } from 'inlay-admin'

// The same columns, order and search as the peers have.
export default defineConfig({
  entities: {
    Order: { list: { columns: ['reference', 'status', 'placedAt', 'customer'], sort: '-id' } },
    Customer: { list: { columns: ['name', 'email', 'country'], search: ['name', 'email'], sort: 'name' } },
  },
})
