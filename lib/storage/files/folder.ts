import type { Stats } from 'node:fs'
import { copyFile, link, mkdir, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises'
import path from 'node:path'
import { kindOf } from './kind'
import { idIn, newId, stepsOf } from './names'
import { isExpired, isUsable, stagedPath, stagingArea } from './staging'
import type { FileStore, Received, StoredFile, Ticket } from './types'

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

async function write(file: string, chunks: AsyncIterable<Uint8Array>): Promise<number> {
  const handle = await open(file, 'wx')
  try {
    let size = 0
    for await (const chunk of chunks) {
      size += chunk.length
      await handle.appendFile(chunk)
    }
    await handle.sync()
    return size
  } finally {
    await handle.close()
  }
}

async function streamOf(file: string): Promise<ReadableStream<Uint8Array>> {
  const handle = await open(file)
  return new ReadableStream({
    async pull(controller) {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(256 * 1024))
      if (bytesRead > 0) return controller.enqueue(buffer.subarray(0, bytesRead))
      await handle.close()
      controller.close()
    },
    cancel: () => handle.close(),
  })
}

const fileAt = (file: string, { size, mtimeMs, ino }: Stats): StoredFile => ({
  size,
  etag: `"${ino}-${size}-${mtimeMs}"`,
  kind: (name) => kindOf(file, name),
  read: async () => ({ body: await streamOf(file), size }),
})

/** Files in a folder of the disk. */
export class FileFolder implements FileStore {
  private readonly staging: string

  constructor(
    private readonly root: string,
    scope: string,
  ) {
    this.staging = path.join(/* turbopackIgnore: true */ root, stagingArea(scope))
  }

  inScope(scope: string): FileStore {
    return new FileFolder(this.root, scope)
  }

  async find(value: string): Promise<StoredFile | undefined> {
    const steps = stepsOf(value)
    const file = steps && (await realpath(path.join(this.root, ...steps)).catch(orNothing))
    // A link may lead out of the folder.
    if (!file?.startsWith(path.join(await realpath(this.root).catch(() => this.root), path.sep)))
      return undefined
    const found = await stat(file).catch(orNothing)
    return found?.isFile() ? fileAt(file, found) : undefined
  }

  async receive(id: string, chunks: AsyncIterable<Uint8Array>): Promise<Received> {
    const partial = path.join(this.staging, id, 'partial')
    const discard = async (): Promise<void> => void (await Promise.allSettled([this.unstage(id)]))
    try {
      await mkdir(path.dirname(partial), { recursive: true })
      return {
        size: await write(partial, chunks),
        kind: (name) => kindOf(partial, name),
        stage: (ticket) => rename(partial, this.waiting(ticket)),
        discard,
      }
    } catch (error) {
      await discard()
      throw error
    }
  }

  async findStaged(ticket: Ticket): Promise<StoredFile | undefined> {
    if (!idIn(ticket.path)) return undefined
    const file = this.waiting(ticket)
    const found = await stat(file).catch(orNothing)
    return found && isUsable(found.mtimeMs) ? fileAt(file, found) : undefined
  }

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

  async sweep(isHeld: (value: string) => Promise<boolean>): Promise<void> {
    for (const id of (await readdir(this.staging).catch(orNothing)) ?? []) {
      const found = await stat(path.join(this.staging, id)).catch(orNothing)
      if (!found || !idIn(`${id}/_`) || !isExpired(found.mtimeMs)) continue
      const [name] = (await readdir(path.join(this.root, id)).catch(orNothing)) ?? []
      if (!name || !(await isHeld(`${id}/${name}`)))
        await rm(path.join(this.root, id), { recursive: true, force: true })
      await this.unstage(id)
    }
  }

  private waiting(ticket: Ticket): string {
    return path.join(/* turbopackIgnore: true */ this.staging, stagedPath(ticket))
  }
}
