export { getDuplicate as GET } from '@/lib/http/records'
