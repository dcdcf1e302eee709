import { nextPage } from '@/app/next-page'
import { ImportScreen } from '@/components/transfer/import-screen'
import { loadImport } from '@/screens/import'

const page = nextPage(loadImport, ImportScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
