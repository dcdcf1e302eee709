import type { FileField } from '@/lib/model/entities/file-fields'
import type { Entity } from '@/lib/model/entities/types'
import { personId } from '@/lib/model/wire/accounts'
import { typesText, type Upload } from '@/lib/model/wire/files'
import { refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { refuseFolderFailure } from '@/lib/storage/files/failure'
import { isAllowed } from '@/lib/storage/files/kind'
import { endingOf, newId, pathOf, plainName } from '@/lib/storage/files/names'

export const wrongTypeMessage = (types: string[]): string =>
  `Choose a file of the type ${typesText(types)}. By its content, this is not one.`

/** Takes an upload into the staging area, where it waits for a save. */
export async function receiveUpload(
  { inlay: { files }, user }: Context,
  { entity, field }: { entity: Entity; field: FileField },
  { name: given, chunks }: { name: string; chunks: AsyncIterable<Uint8Array> },
): Promise<Upload> {
  const { types } = field.file
  const id = newId()
  const received = await files.receive(id, chunks).catch(refuseFolderFailure)
  try {
    const { size } = received
    if (size === 0) throw refusal(422, 'invalid', 'The file is empty.')
    let name = plainName(given)
    const kind = await received.kind(name)
    if (types && !isAllowed(kind, types)) throw refusal(422, 'type', wrongTypeMessage(types))
    // Other programs go by the ending, so a picture that is called "page.html" must not stay so.
    if (types && kind.ending !== endingOf(name)) name = `${name}.${kind.ending || 'bin'}`
    const path = pathOf(id, name, field.bounds.maxLength)
    await received.stage({ path, user: personId(user), entity: entity.name, field: field.name }, kind)
    return { path, size, type: kind.types[0] }
  } catch (error) {
    await received.discard()
    return refuseFolderFailure(error)
  }
}
