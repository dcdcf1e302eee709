import { randomUUID } from 'node:crypto'
import { open, unlink, type FileHandle } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { refuseFailureOf } from '@/lib/storage/files/failure'

const chunkBytes = 256 * 1024
const refuseFailure = refuseFailureOf('temporary folder', 'TMPDIR')

/** A temporary file. It loses its name as soon as it is open, so not even a crash leaves it behind. */
export class ScratchFile {
  size = 0

  private constructor(private readonly handle: FileHandle) {}

  static async create(): Promise<ScratchFile> {
    const name = path.join(tmpdir(), `inlay-${randomUUID()}`)
    const handle = await open(name, 'wx+', 0o600).catch(refuseFailure)
    await unlink(name)
    return new ScratchFile(handle)
  }

  async append(bytes: Uint8Array): Promise<void> {
    await this.handle.appendFile(bytes).catch(refuseFailure)
    this.size += bytes.length
  }

  async read(from: number, to: number): Promise<Buffer> {
    const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(to, this.size) - from))
    const { bytesRead } = await this.handle.read(buffer, 0, buffer.length, from)
    return buffer.subarray(0, bytesRead)
  }

  async *chunks(from = 0, to = this.size): AsyncGenerator<Buffer> {
    for (let at = from; at < Math.min(to, this.size); at += chunkBytes)
      yield await this.read(at, Math.min(to, at + chunkBytes))
  }

  close(): Promise<void> {
    return this.handle.close()
  }
}
