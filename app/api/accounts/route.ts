export { getAccounts as GET, postAccount as POST } from '@/lib/http/accounts'
