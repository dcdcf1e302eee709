export { getEntry as GET } from '@/lib/http/history'
