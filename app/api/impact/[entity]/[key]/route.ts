export { getImpact as GET } from '@/lib/server/api/records'
