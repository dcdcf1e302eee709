import { nextPage } from '@/app/next-page'
import { SignInScreen } from '@/components/accounts/sign-in-screen'
import { loadSignIn } from '@/screens/accounts'

const page = nextPage(loadSignIn, SignInScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
