import { defineConfig } from 'inlay-admin'
import { dashboard } from './config/dashboard'
import * as music from './config/music'
import * as sales from './config/sales'
import * as stock from './config/stock'
import * as support from './config/support'

export default defineConfig({
  title: 'Record shop',
  brand: { logo: './logo.svg', colour: '#0f766e' },
  roles: { workshop: 'editor' },
  dashboard,
  pages: { restock: { component: 'Restock', access: ['admin', 'editor'] } },
  entities: { ...sales.entities, ...stock.entities, ...music.entities, ...support.entities },
})
