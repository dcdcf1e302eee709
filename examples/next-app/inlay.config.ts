import { defineConfig } from 'inlay-admin'
import { currentMember } from '@/lib/auth'

export default defineConfig({
  title: 'Tea shop',
  brand: { logo: './logo.svg', colour: '#0f766e' },
  only: ['Member', 'Product', 'Order', 'OrderLine'],
  signIn: {
    async user() {
      const member = await currentMember()
      if (!member) return null
      const { id, email, name, staffRole } = member
      return staffRole ? { id, email, name, role: staffRole } : false
    },
    url: '/login?next={next}',
    signOutUrl: '/logout',
  },
  entities: {
    Order: { label: '{reference}' },
    Product: { fields: { price: { cell: 'Price' } } },
  },
})
