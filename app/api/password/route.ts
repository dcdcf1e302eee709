export { postPassword as POST } from '@/lib/http/profile'
