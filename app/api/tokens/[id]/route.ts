export { deleteToken as DELETE } from '@/lib/server/api/profile'
