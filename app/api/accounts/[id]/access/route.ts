export { deleteAccountAccess as DELETE } from '@/lib/http/accounts'
