export { deleteToken as DELETE } from '@/lib/http/profile'
