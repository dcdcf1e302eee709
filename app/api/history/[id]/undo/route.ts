export { postUndo as POST } from '@/lib/http/history'
