export { postPassword as POST } from '@/lib/server/api/profile'
