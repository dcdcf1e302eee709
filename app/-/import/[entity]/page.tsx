import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { ImportScreen } from '@/components/transfer/import-screen'
import { inSentence } from '@/components/ui/wording'
import { findEntity } from '@/lib/model/entities/lookup'
import { refusal } from '@/lib/model/wire/refusal'
import { entityNamed } from '@/lib/records/read/model'
import { attempt } from '../../../attempt'
import { pageContext } from '../../../context'

interface Props {
  params: Promise<{ entity: string }>
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const entity = findEntity((await pageContext()).model, (await params).entity)
  return { title: entity ? `Import ${inSentence(entity.plural)}` : 'Not found' }
}

export default function ImportPage({ params }: Props): Promise<ReactNode> {
  return attempt(async () => {
    const { name, cannot } = entityNamed(await pageContext(), (await params).entity)
    if (cannot.create && cannot.update) throw refusal(403, 'forbidden', cannot.create)
    return <ImportScreen key={name} name={name} />
  })
}
