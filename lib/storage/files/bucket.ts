import { refusal } from '@/lib/model/wire/refusal'
import { canHoldScript, kindOf } from './kind'
import { idIn, stepsOf } from './names'
import type { Reply, S3Client } from './s3-client'
import { isExpired, isUsable, stagedPath, stagingArea } from './staging'
import type { FileStore, Received, StoredFile, Ticket } from './types'

const glanceBytes = 16 * 1024
const longestKey = 1024

/** Files as the objects of an S3 bucket. Nothing touches the disk. */
export class FileBucket implements FileStore {
  private readonly prefix: string
  private readonly staging: string

  constructor(
    private readonly client: S3Client,
    prefix: string,
    scope: string,
  ) {
    this.prefix = prefix.replace(/^\//, '').replace(/[^/]$/, '$&/')
    this.staging = `${this.prefix}${stagingArea(scope)}/`
  }

  inScope(scope: string): FileStore {
    return new FileBucket(this.client, this.prefix, scope)
  }

  async find(value: string): Promise<StoredFile | undefined> {
    const steps = stepsOf(value)
    const key = steps && this.prefix + steps.join('/')
    if (!key || Buffer.byteLength(key) > longestKey || /\p{Cs}/u.test(key)) return undefined
    const start = await this.client.get(key, glanceBytes)
    return start && this.fileAt(key, start)
  }

  /** Held in memory: S3 wants the length first, and a file of the wrong type never reaches the bucket. */
  async receive(id: string, chunks: AsyncIterable<Uint8Array>): Promise<Received> {
    const parts: Uint8Array[] = []
    for await (const chunk of chunks) parts.push(chunk)
    const bytes = Buffer.concat(parts.splice(0))
    return {
      size: bytes.length,
      kind: (name) => kindOf(bytes, name),
      // Another program may serve the bucket, and would go by this type.
      stage: (ticket, { types: [type] }) =>
        this.client.put(
          this.staging + stagedPath(ticket),
          bytes,
          canHoldScript(type) ? 'application/octet-stream' : type,
        ),
      // A write that failed may have got through, and is then swept.
      discard: async () => {},
    }
  }

  async findStaged(ticket: Ticket): Promise<StoredFile | undefined> {
    if (!idIn(ticket.path)) return undefined
    const key = this.staging + stagedPath(ticket)
    const start = await this.client.get(key, glanceBytes)
    const stagedAt = Date.parse(start?.headers.get('last-modified') ?? '')
    return start && isUsable(stagedAt) ? this.fileAt(key, start) : undefined
  }

  async place(ticket: Ticket): Promise<void> {
    if (await this.client.copy(this.staging + stagedPath(ticket), this.prefix + ticket.path)) return
    // Another save of the same upload may have got there first.
    if (!(await this.find(ticket.path)))
      throw refusal(503, 'unavailable', "The server's bucket for files has lost an upload (files.s3).")
  }

  async unstage(id: string): Promise<void> {
    for await (const { key } of this.client.list(`${this.staging}${id}/`)) await this.client.delete(key)
  }

  async sweep(isHeld: (value: string) => Promise<boolean>): Promise<void> {
    for await (const staged of this.client.list(this.staging)) {
      const id = idIn(staged.key.slice(this.staging.length))
      if (!id || !isExpired(staged.modified)) continue
      for await (const { key } of this.client.list(`${this.prefix}${id}/`))
        if (!(await isHeld(key.slice(this.prefix.length)))) await this.client.delete(key)
      await this.client.delete(staged.key)
    }
  }

  private fileAt(key: string, { headers, bytes }: Reply): StoredFile {
    const size = Number(headers.get('content-range')?.split('/')[1] ?? bytes.length)
    return {
      size,
      etag: headers.get('etag') ?? `"${size}-${Date.parse(headers.get('last-modified') ?? '')}"`,
      kind: async (name, depth) => {
        const whole = depth === 'whole' && size > bytes.length ? await this.client.get(key) : undefined
        return kindOf(whole?.bytes ?? bytes, name)
      },
      read: async () => {
        const response = await this.client.stream(key)
        // `fetch` unpacks an object that was stored compressed, which changes its length.
        const length = !response.headers.has('content-encoding') && response.headers.get('content-length')
        return { body: response.body ?? new Blob().stream(), size: length ? Number(length) : undefined }
      },
    }
  }
}
