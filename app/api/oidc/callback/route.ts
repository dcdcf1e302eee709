export { getOidcCallback as GET } from '@/lib/http/sign-in'
