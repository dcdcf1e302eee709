import { nextPage } from '@/app/next-page'
import { ProfileScreen } from '@/components/accounts/profile-screen'
import { loadProfile } from '@/screens/accounts'

const page = nextPage(loadProfile, ProfileScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
