import type { DashboardConfig } from 'inlay-admin'
import { employeeOf } from './fragments'

const daysAgo = (days: number): Date => new Date(Date.now() - days * 86_400_000)

const open = { status: { not: 'CLOSED' } }
const sold = { status: { not: 'CANCELLED' } }

export const dashboard: DashboardConfig = {
  ordersToSend: {
    type: 'count',
    entity: 'Order',
    help: 'Paid, and not yet shipped',
    where: { status: 'PAID' },
  },
  recentSales: {
    type: 'sum',
    entity: 'OrderItem',
    sum: 'quantity',
    label: 'Items sold in 30 days',
    help: 'Without cancelled orders',
    where: () => ({ order: { ...sold, placedAt: { gte: daysAgo(30) } } }),
  },
  lowStock: {
    type: 'count',
    entity: 'Product',
    label: 'Running out',
    help: 'On sale, with two or fewer left',
    where: { active: true, stock: { lte: 2 } },
  },
  unassignedTickets: {
    type: 'count',
    entity: 'Ticket',
    help: 'Waiting for an engineer',
    where: { ...open, engineerId: null },
  },

  ordersByMonth: {
    type: 'chart',
    entity: 'Order',
    by: 'placedAt',
    help: 'Without cancelled orders',
    where: sold,
    access: ['admin', 'editor', 'viewer'],
  },
  myTickets: {
    type: 'list',
    entity: 'Ticket',
    help: 'Reported by me, or assigned to me',
    where: ({ user }) => ({ ...open, OR: [{ reporter: employeeOf(user) }, { engineer: employeeOf(user) }] }),
    columns: ['customer', 'status'],
    sort: '-openedAt',
  },
  openTicketsByProduct: { type: 'chart', entity: 'Ticket', by: 'product', where: open, limit: 6 },
  stockByCategory: {
    type: 'chart',
    entity: 'Product',
    by: 'category',
    sum: 'stock',
    where: { active: true },
    limit: 6,
  },
  newSleeves: { component: 'NewSleeves', label: 'New releases' },
}
