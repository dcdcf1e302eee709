import type { RecordForm } from '@/components/form/record-form'
import { inSentence } from '@/components/ui/wording'
import { refusal } from '@/lib/model/wire/refusal'
import { duplicateRecord } from '@/lib/records/read/duplicate'
import { entityNamed } from '@/lib/records/read/model'
import { presetRecord } from '@/lib/records/read/preset'
import { readRecord } from '@/lib/records/read/record'
import { contextFor, type LoadFor } from './screen'

export const loadRecord: LoadFor<typeof RecordForm, 'entity' | 'key'> = async (asked) => {
  const context = contextFor(asked)
  const { entity, key } = asked.params
  const row = await readRecord(context, entityNamed(context, entity), key, 'form')
  return { title: row.label, props: { entity, row, visit: crypto.randomUUID() } }
}

export const loadNewRecord: LoadFor<typeof RecordForm, 'entity'> = async (asked) => {
  const context = contextFor(asked)
  const entity = entityNamed(context, asked.params.entity)
  if (entity.cannot.create) throw refusal(403, 'forbidden', entity.cannot.create)
  const [from, under, parent] = ['from', 'under', 'parent'].map((name) => asked.query.get(name))
  const preset = under && parent ? await presetRecord(context, entity, under, parent) : undefined
  const row = preset ?? (typeof from === 'string' ? await duplicateRecord(context, entity, from) : undefined)
  return {
    title: `New ${inSentence(entity.title)}`,
    props: { entity: entity.name, row, isPreset: !!preset, visit: crypto.randomUUID() },
  }
}
