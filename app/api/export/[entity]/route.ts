export { getExport as GET } from '@/lib/server/api/transfer-export'
