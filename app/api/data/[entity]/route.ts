export { getList as GET, postRecord as POST } from '@/lib/server/api/records'
