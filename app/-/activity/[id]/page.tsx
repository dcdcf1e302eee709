import { nextPage } from '@/app/next-page'
import { EntryScreen } from '@/components/history/entry-screen'
import { loadEntry } from '@/screens/activity'

const page = nextPage(loadEntry, EntryScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
