export { getSchema as GET } from '@/lib/server/api/overview'

export const dynamic = 'force-dynamic'
