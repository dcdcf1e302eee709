import { createHash } from 'node:crypto'
import { copyFile, link, mkdir, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises'
import path from 'node:path'
import { idIn, newId } from './names'

const hour = 3_600_000
const usableFor = 24 * hour
/** Longer than any transaction, so that an upload is never swept from under the save that took it. */
const keptFor = usableFor + hour

const digest = (...parts: string[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 32)

const isAbsence = (error: unknown): boolean =>
  ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP'].includes(Object(error).code)

function orNothing(error: unknown): undefined {
  if (!isAbsence(error)) throw error
  return undefined
}

async function flush(file: string): Promise<void> {
  const handle = await open(file)
  await handle.sync().finally(() => handle.close())
}

/** An upload that is waiting for a save. Only its user can put it in a row, and only in its field. */
export interface Ticket {
  path: string
  user: string
  entity: string
  field: string
}

/**
 * The folder of uploads. One waits as `.staging/<database>/<id>/<digest of its ticket>` until a save puts it at
 * `<id>/<name>`. The folder is all the state there is, so servers can share it.
 */
export class FileFolder {
  private readonly staging: string

  constructor(
    readonly root: string,
    scope: string,
  ) {
    this.staging = path.join(root, '.staging', digest(scope))
  }

  /** The file that a value names. Nothing hidden, and nothing outside the folder, even by a link. */
  async find(value: string): Promise<string | undefined> {
    const steps = value.replace(/^\//, '').split('/')
    if (steps.some((step) => /^$|^\.|[\\\0]/.test(step))) return undefined
    const file = await realpath(path.join(this.root, ...steps)).catch(orNothing)
    if (!file?.startsWith(path.join(await realpath(this.root).catch(() => this.root), path.sep)))
      return undefined
    return (await stat(file).catch(orNothing))?.isFile() ? file : undefined
  }

  /** Makes room for an upload, and gives the file to write it to. */
  async begin(id: string): Promise<string> {
    await mkdir(path.join(this.staging, id), { recursive: true })
    return path.join(this.staging, id, 'partial')
  }

  async stage(partial: string, ticket: Ticket): Promise<void> {
    await rename(partial, this.waiting(ticket))
  }

  async findStaged(ticket: Ticket): Promise<string | undefined> {
    if (!idIn(ticket.path)) return undefined
    const file = this.waiting(ticket)
    const found = await stat(file).catch(orNothing)
    return found && Date.now() - found.mtimeMs < usableFor ? file : undefined
  }

  /** Once this returns, the file is at its path for good. It is still staged too, until `unstage`. */
  async place(ticket: Ticket): Promise<void> {
    const target = path.join(this.root, ticket.path)
    const source = this.waiting(ticket)
    await mkdir(path.dirname(target), { recursive: true })
    try {
      await link(source, target).catch(async () => {
        // Some file systems have no hard links.
        const copy = path.join(path.dirname(source), newId())
        await copyFile(source, copy)
        await flush(copy)
        await rename(copy, target)
      })
    } catch (error) {
      // Another save of the same upload may have got there first.
      if (!(await this.find(ticket.path))) throw error
    }
    // Not every system can flush a folder.
    await Promise.allSettled([flush(path.dirname(target)), flush(this.root)])
  }

  async unstage(id: string): Promise<void> {
    await rm(path.join(this.staging, id), { recursive: true, force: true })
  }

  /** Removes expired uploads. One may have been placed for a commit that failed, so `isHeld` decides on that. */
  async sweep(isHeld: (value: string) => Promise<boolean>): Promise<void> {
    for (const id of (await readdir(this.staging).catch(orNothing)) ?? []) {
      const found = await stat(path.join(this.staging, id)).catch(orNothing)
      if (!found || !idIn(`${id}/_`) || Date.now() - found.mtimeMs < keptFor) continue
      const [name] = (await readdir(path.join(this.root, id)).catch(orNothing)) ?? []
      if (!name || !(await isHeld(`${id}/${name}`)))
        await rm(path.join(this.root, id), { recursive: true, force: true })
      await this.unstage(id)
    }
  }

  private waiting({ path: value, user, entity, field }: Ticket): string {
    return path.join(
      /* turbopackIgnore: true */ this.staging,
      idIn(value) ?? '',
      digest(value, user, entity, field),
    )
  }
}
