export { getOidc as GET } from '@/lib/server/api/sign-in'
