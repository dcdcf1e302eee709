export { getDuplicate as GET } from '@/lib/server/api/records'
