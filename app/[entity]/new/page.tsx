import { nextPage } from '@/app/next-page'
import { RecordForm } from '@/components/form/record-form'
import { loadNewRecord } from '@/screens/record'

const page = nextPage(loadNewRecord, RecordForm)

export const generateMetadata = page.generateMetadata
export default page.Page
