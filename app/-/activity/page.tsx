import { nextPage } from '@/app/next-page'
import { ActivityScreen } from '@/components/history/activity-screen'
import { loadActivity } from '@/screens/activity'

const page = nextPage(loadActivity, ActivityScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
