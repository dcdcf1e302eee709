export { postImport as POST } from '@/lib/http/transfer-import'
