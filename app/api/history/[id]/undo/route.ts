export { postUndo as POST } from '@/lib/server/api/history'
