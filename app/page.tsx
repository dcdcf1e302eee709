import { nextPage } from '@/app/next-page'
import { HomeScreen } from '@/components/home/home-screen'
import { loadHome } from '@/screens/home'

const page = nextPage(loadHome, HomeScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
