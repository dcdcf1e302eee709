import { nextPage } from '@/app/next-page'
import { SchemaScreen } from '@/components/schema/schema-screen'
import { loadSchema } from '@/screens/schema'

const page = nextPage(loadSchema, SchemaScreen)

export const generateMetadata = page.generateMetadata
export default page.Page
