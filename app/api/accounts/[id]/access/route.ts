export { deleteAccountAccess as DELETE } from '@/lib/server/api/accounts'
