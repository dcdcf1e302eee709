export { getAccounts as GET, postAccount as POST } from '@/lib/server/api/accounts'
