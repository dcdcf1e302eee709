import { nextPage } from '@/app/next-page'
import { RecordForm } from '@/components/form/record-form'
import { loadRecord } from '@/screens/record'

const page = nextPage(loadRecord, RecordForm)

export const generateMetadata = page.generateMetadata
export default page.Page
