import type { EntityConfig, User } from 'inlay-admin'

/** Keeps when a row was made and last changed, and by whom. */
export const audited: EntityConfig = {
  timestamps: true,
  blame: true,
  fields: {
    createdAt: { label: 'Created' },
    updatedAt: { label: 'Last changed' },
    updatedBy: { label: 'Changed by' },
  },
}

export const annotated: EntityConfig = {
  relations: {
    notes: {
      polymorphic: { entity: 'Note', type: 'ownerType', id: 'ownerId' },
      as: 'table',
      columns: ['text', 'pinned'],
    },
  },
}

/** The workshop may look, and leaves changes to the shop. */
export const keptByShop: EntityConfig = {
  access: { create: ['admin', 'editor'], update: ['admin', 'editor'], delete: ['admin', 'editor'] },
}

/** Matches the employee who is signed in. With no accounts, whoever tries the demo stands in for an engineer. */
export const employeeOf = (user: User): { email: string } => ({
  email: user.id === 'local' ? 'ruth.szabo@example.com' : user.email,
})
