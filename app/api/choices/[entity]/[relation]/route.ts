export { listChoices as GET, listChoices as POST } from '@/lib/http/choices'
