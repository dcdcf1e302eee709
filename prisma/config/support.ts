import type { Config } from 'inlay-admin'
import { audited, employeeOf } from './fragments'

export const entities: Config['entities'] = {
  Ticket: {
    extends: audited,
    group: 'Support',
    label: '{subject}',
    list: {
      columns: ['subject', 'status', 'priority', 'product', 'reporter', 'engineer', 'openedAt'],
      sort: '-openedAt',
    },
    sections: [
      { fields: ['subject', 'product', 'customer', 'description'] },
      { title: 'Handling', fields: ['status', 'priority', 'reporter', 'engineer', 'openedAt', 'closedAt'] },
      { fields: ['comments'] },
    ],
    fields: { description: { widget: 'longText' }, closedAt: { when: { status: 'CLOSED' }, readOnly: true } },
    relations: {
      engineer: { choices: { where: { team: 'WORKSHOP' }, sort: 'name' } },
      comments: { as: 'cards', columns: ['author', 'body', 'createdAt'] },
    },
    on: {
      beforeCreate({ values, set }) {
        if (values.status === 'CLOSED') set({ closedAt: new Date() })
      },
      beforeUpdate({ changed, set }) {
        if (changed.status) set({ closedAt: changed.status === 'CLOSED' ? new Date() : null })
      },
    },
    actions: {
      close: {
        label: 'Close ticket',
        when: { status: ['OPEN', 'IN_PROGRESS', 'WAITING'] },
        input: {
          resolution: {
            widget: 'longText',
            required: true,
            help: 'Added to the ticket as its last comment.',
          },
        },
        run: ({ values, input }) => ({
          values: { status: 'CLOSED' },
          relations: {
            comments: {
              create: [
                {
                  values: {
                    body: input.resolution ?? '',
                    authorId: values.engineerId ?? values.reporterId ?? null,
                  },
                },
              ],
            },
          },
        }),
      },
    },
    access: {
      update: ({ user }) =>
        user.role !== 'workshop' || { OR: [{ engineerId: null }, { engineer: employeeOf(user) }] },
      delete: ['admin'],
    },
  },
  TicketComment: {
    extends: audited,
    group: 'Support',
    label: '{author} on {ticket}',
    timestamps: { touch: ['ticket'] },
    fields: { body: { widget: 'longText' } },
  },
  Employee: {
    group: 'Support',
    list: { sort: 'name' },
    access: { create: ['admin'], update: ['admin'], delete: ['admin'] },
  },
}
