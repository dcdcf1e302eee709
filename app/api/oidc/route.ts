export { getOidc as GET } from '@/lib/http/sign-in'
