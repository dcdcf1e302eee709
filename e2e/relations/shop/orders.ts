import type { Change, Target } from '@/lib/model/wire/change'
import type { Values } from '@/lib/model/wire/values'
import type { Site } from '../site'

export const addProduct = (site: Site, name: string, values: Values = {}) =>
  site.add('Product', { name, sku: name.toUpperCase(), price: '9.5', ...values })

export const item = (link: Target, relations: Change['relations'] = {}): Change => ({
  values: { unitPrice: '5' },
  relations: { product: { link }, ...relations },
})

/** A new order for a new customer. */
export const order = (relations: Change['relations'] = {}, values: Values = {}): Change => ({
  values: { reference: 'R1', ...values },
  relations: { customer: { create: { values: { name: 'Ada' } } }, ...relations },
})
