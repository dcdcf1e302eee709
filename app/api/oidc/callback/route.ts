export { getOidcCallback as GET } from '@/lib/server/api/sign-in'
