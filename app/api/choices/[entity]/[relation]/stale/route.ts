export { postStale as POST } from '@/lib/server/api/choices'
