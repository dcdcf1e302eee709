export { postImport as POST } from '@/lib/server/api/transfer-import'
