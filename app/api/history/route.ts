export { getHistory as GET } from '@/lib/http/history'
