import type { ImportScreen } from '@/components/transfer/import-screen'
import { inSentence } from '@/components/ui/wording'
import { refusal } from '@/lib/model/wire/refusal'
import { entityNamed } from '@/lib/records/read/model'
import { contextFor, type LoadFor } from './screen'

export const loadImport: LoadFor<typeof ImportScreen, 'entity'> = async (asked) => {
  const { name, plural, cannot } = entityNamed(contextFor(asked), asked.params.entity)
  if (cannot.create && cannot.update) throw refusal(403, 'forbidden', cannot.create)
  return { title: `Import ${inSentence(plural)}`, key: name, props: { name } }
}
