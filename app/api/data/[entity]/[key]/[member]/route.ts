export { getMember as GET } from '@/lib/server/api/records'
