export { getHealth as GET } from '@/lib/server/api/status'

export const dynamic = 'force-dynamic'
