export { getList as GET, postRecord as POST } from '@/lib/http/records'
