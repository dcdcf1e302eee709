export { patchAccount as PATCH, deleteAccount as DELETE } from '@/lib/server/api/accounts'
