import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { RecordForm } from '@/components/form/record-form'
import { inSentence } from '@/components/ui/wording'
import { findEntity } from '@/lib/model/entities/lookup'
import { refusal } from '@/lib/model/wire/refusal'
import { duplicateRecord } from '@/lib/records/read/duplicate'
import { describeModel, entityNamed } from '@/lib/records/read/model'
import { attempt } from '../../attempt'
import { pageContext } from '../../context'

interface Props {
  params: Promise<{ entity: string }>
  searchParams: Promise<{ from?: string | string[] }>
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const entity = findEntity(describeModel(await pageContext()), (await params).entity)
  return { title: entity ? `New ${inSentence(entity.title)}` : 'Not found' }
}

export default function NewRecordPage({ params, searchParams }: Props): Promise<ReactNode> {
  return attempt(async () => {
    const context = await pageContext()
    const entity = entityNamed(context, (await params).entity)
    if (entity.cannot.create) throw refusal(403, 'forbidden', entity.cannot.create)
    const { from } = await searchParams
    const copy = typeof from === 'string' ? await duplicateRecord(context, entity, from) : undefined
    return <RecordForm entity={entity.name} row={copy} visit={crypto.randomUUID()} />
  })
}
