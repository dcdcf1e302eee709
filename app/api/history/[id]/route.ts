export { getEntry as GET } from '@/lib/server/api/history'
