import type { Change } from '@/lib/model/wire/change'
import { named } from '../site'

export const group = (name: string, ...items: string[]): Change => ({
  values: { name },
  relations: { items: named(...items) },
})

export const section = (title: string, ...groups: Change[]): Change => ({
  values: { title },
  relations: { groups: { create: groups } },
})

export const plan = (name: string, ...sections: Change[]): Change => ({
  values: { name },
  relations: { sections: { create: sections } },
})

/** A change to a plan that reaches down through one section and one group. */
export const inGroup = (sectionKey: string, groupKey: string, items: object): Change => ({
  relations: {
    sections: {
      update: [
        { key: sectionKey, relations: { groups: { update: [{ key: groupKey, relations: { items } }] } } },
      ],
    },
  },
})
