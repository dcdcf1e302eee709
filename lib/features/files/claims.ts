import { own } from '@/lib/model/collections/own'
import { fileFieldsOf, type FileField } from '@/lib/model/entities/file-fields'
import { findEntity, findField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { personId } from '@/lib/model/wire/accounts'
import { isWebAddress } from '@/lib/model/wire/addresses'
import { nameIn, tooLargeMessage } from '@/lib/model/wire/files'
import type { Context } from '@/lib/records/access/context'
import { baseRoleOf } from '@/lib/records/access/permissions'
import { isWritten, type Plan } from '@/lib/records/write/plan/plan'
import { refuseFolderFailure } from '@/lib/storage/files/failure'
import type { Ticket } from '@/lib/storage/files/types'
import { isAllowed } from '@/lib/storage/files/kind'
import { idIn } from '@/lib/storage/files/names'
import { wrongTypeMessage } from './receive'

interface Column {
  entity: Entity
  field: FileField
}

/** The same words whether the file is absent or someone else's. */
const unknownFile = 'This file is not there, or its upload has expired. Upload it again.'

/** Which of the values the user can already read in this column. */
async function readable(
  { model, db }: Context,
  { entity, field }: Column,
  values: string[],
): Promise<unknown[]> {
  const seen = findEntity(model, entity.name)
  if (!seen || !findField(seen, field.name) || values.length === 0) return []
  const groups = await db.group(entity.name, { by: [field.name], where: { [field.name]: { in: values } } })
  return groups.map((group) => group.values[field.name])
}

/** Such a user gains nothing by naming a file, whichever row holds it. */
const seesEveryFile = ({ inlay, model }: Context): boolean =>
  fileFieldsOf(model).filter(({ entity }) => !entity.partial).length === fileFieldsOf(inlay.model).length

/** For a file that no row of the column holds, as when an export is imported into an empty table. */
async function adoptionFault(viewer: Context, { field }: Column, value: string): Promise<string | undefined> {
  const { files, config } = viewer.inlay
  // An upload's path cannot be guessed. Whatever else is in the folder may be no business of an editor.
  const entitled = seesEveryFile(viewer) && (idIn(value) || baseRoleOf(config, viewer.user.role) === 'admin')
  const file = entitled && (await files.find(value))
  if (!file) return unknownFile
  const { types, maxBytes } = field.file
  if (file.size > maxBytes) return tooLargeMessage(field.file)
  return types && !isAllowed(await file.kind(nameIn(value), 'whole'), types)
    ? wrongTypeMessage(types)
    : undefined
}

async function claimIn(plan: Plan, column: Column): Promise<Ticket[]> {
  const { viewer } = plan
  const { files } = viewer.inlay
  const { entity, field } = column
  const given = plan.rows.flatMap((row) => {
    const value = row.entity.name === entity.name && isWritten(row) && own(row.set, field.name)
    const free = typeof value !== 'string' || !value || value === field.default || isWebAddress(value)
    return free || row.ruled?.includes(field.name) ? [] : { row, value }
  })
  const tickets: Ticket[] = []
  const others: string[] = []
  for (const path of new Set(given.map(({ value }) => value))) {
    const ticket = { path, user: personId(viewer.user), entity: entity.name, field: field.name }
    if (await files.findStaged(ticket)) tickets.push(ticket)
    else if (!plan.options.trust) others.push(path)
  }
  const held = new Set(await readable(viewer, column, others))
  const faults = new Map<string, string | undefined>()
  for (const value of others) {
    if (!held.has(value)) faults.set(value, await adoptionFault(viewer, column, value))
    else if (idIn(value) && !(await files.find(value))) faults.set(value, unknownFile)
  }
  for (const { row, value } of given) {
    const fault = faults.get(value)
    if (fault) plan.refuse([...row.path, 'values', field.name], 'file', fault)
  }
  return tickets
}

/**
 * A row gives access to the file that it names, so a change may name only a file that its user has access to
 * already. Refuses any other, and gives the uploads among them.
 */
export async function claimFiles(plan: Plan): Promise<Ticket[]> {
  const tickets: Ticket[][] = []
  for (const column of fileFieldsOf(plan.context.inlay.model))
    tickets.push(await claimIn(plan, column).catch(refuseFolderFailure))
  return tickets.flat()
}

/** A listener may have set something else in an upload's place. */
export function stillWanted(plan: Plan, tickets: Ticket[]): Ticket[] {
  if (tickets.length === 0) return tickets
  const written = new Set(plan.rows.filter(isWritten).flatMap(({ set }) => Object.values(set)))
  return tickets.filter(({ path }) => written.has(path))
}
