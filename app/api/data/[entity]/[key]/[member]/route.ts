export { getMember as GET } from '@/lib/http/records'
