export { getTokens as GET, postToken as POST } from '@/lib/http/profile'
