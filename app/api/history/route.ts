export { getHistory as GET } from '@/lib/server/api/history'
