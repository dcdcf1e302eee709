export { getHealth as GET } from '@/lib/http/status'

export const dynamic = 'force-dynamic'
