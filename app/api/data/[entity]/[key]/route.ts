export { deleteRecord as DELETE, getRecord as GET, patchRecord as PATCH } from '@/lib/server/api/records'
