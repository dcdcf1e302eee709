import { nextPage } from '@/app/next-page'
import { CustomPage } from '@/components/custom/custom-page'
import { loadCustomPage } from '@/screens/custom-page'

const page = nextPage(loadCustomPage, CustomPage)

export const generateMetadata = page.generateMetadata
export default page.Page
