import { nextPage } from '@/app/next-page'
import { AccountsPage } from '@/components/accounts/accounts-page'
import { loadAccounts } from '@/screens/accounts'

const page = nextPage(loadAccounts, AccountsPage)

export const generateMetadata = page.generateMetadata
export default page.Page
