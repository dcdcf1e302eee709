import { addPin, listPins, removePin } from '@/lib/features/views/pins'
import { entityNamed } from '@/lib/records/read/model'
import { noContent, route } from './route'

export const getPins = route(async ({ context }) => ({ pins: await listPins(context) }))

export const postPin = route<{ entity: string }>(async ({ context, params }) => {
  await addPin(context, entityNamed(context, params.entity))
  return noContent()
})

export const deletePin = route<{ entity: string }>(async ({ context, params }) => {
  await removePin(context, entityNamed(context, params.entity))
  return noContent()
})
