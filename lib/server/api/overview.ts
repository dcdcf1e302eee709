import { loadDashboard } from '@/lib/features/dashboard/load'
import { schemaReport } from '@/lib/features/drift/report'
import { running } from '../running'
import { route } from './route'

export const getDashboard = route(async ({ context }) => ({
  widgets: await Promise.all(
    loadDashboard(context).map(async ({ head, body }) => ({ ...head, ...(await body) })),
  ),
}))

export const getSchema = route(({ context }) => schemaReport(context, running().drift))
