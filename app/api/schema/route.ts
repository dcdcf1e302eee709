export { getSchema as GET } from '@/lib/http/overview'

export const dynamic = 'force-dynamic'
