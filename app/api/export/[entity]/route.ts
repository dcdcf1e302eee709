export { getExport as GET } from '@/lib/http/transfer-export'
