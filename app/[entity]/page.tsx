import { nextPage } from '@/app/next-page'
import { ListScreen } from '@/components/list/list-screen'
import { loadList } from '@/screens/list'

const page = nextPage(loadList, ListScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
