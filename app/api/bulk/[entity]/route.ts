export { postBulk as POST } from '@/lib/server/api/bulk'
