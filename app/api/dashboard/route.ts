export { getDashboard as GET } from '@/lib/http/overview'

export const dynamic = 'force-dynamic'
