export { patchAccount as PATCH, deleteAccount as DELETE } from '@/lib/http/accounts'
