export { postBulk as POST } from '@/lib/http/bulk'
