export { getImpact as GET } from '@/lib/http/records'
