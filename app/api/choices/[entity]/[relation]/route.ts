export { listChoices as GET, listChoices as POST } from '@/lib/server/api/choices'
