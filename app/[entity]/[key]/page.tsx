import type { Metadata } from 'next'
import { cache, type ReactNode } from 'react'
import { RecordForm } from '@/components/form/record-form'
import type { Row } from '@/lib/model/wire/rows'
import { entityNamed } from '@/lib/records/read/model'
import { readRecord } from '@/lib/records/read/record'
import { attempt } from '../../attempt'
import { pageContext } from '../../context'

interface Props {
  params: Promise<{ entity: string; key: string }>
}

const read = cache(async (entity: string, key: string): Promise<Row> => {
  const context = await pageContext()
  return readRecord(context, entityNamed(context, entity), key)
})

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { entity, key } = await params
  // The page itself says why a record cannot be read.
  const row = await read(entity, key).catch(() => undefined)
  return { title: row?.label ?? 'Not found' }
}

export default function RecordPage({ params }: Props): Promise<ReactNode> {
  return attempt(async () => {
    const { entity, key } = await params
    return <RecordForm entity={entity} row={await read(entity, key)} visit={crypto.randomUUID()} />
  })
}
