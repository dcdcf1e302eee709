export { getTokens as GET, postToken as POST } from '@/lib/server/api/profile'
