export { postStale as POST } from '@/lib/http/choices'
