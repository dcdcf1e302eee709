import { existsSync, readdirSync } from 'node:fs'
import path from 'node:path'
import { crc32, deflateSync } from 'node:zlib'

export const schemaText = `
datasource db {
  provider = "sqlite"
}

model Gallery {
  id     Int     @id @default(autoincrement())
  name   String  @unique
  hidden Boolean @default(false)
  poster String?
  papers String?
  photos Photo[]
}

model Photo {
  id        Int     @id @default(autoincrement())
  caption   String
  image     String?
  galleryId Int
  gallery   Gallery @relation(fields: [galleryId], references: [id], onDelete: Cascade)
}`

export const config = `export default {
  files: { folder: 'uploads' },
  limits: { uploadBytes: 1024 * 1024 },
  entities: {
    Gallery: {
      list: { columns: ['name', 'poster', 'papers'] },
      access: { read: ({ user }) => user.role === 'admin' || { hidden: false } },
      fields: {
        poster: { file: { types: ['image/*'], maxBytes: 20000 } },
        papers: { file: true, access: { read: ['admin', 'editor'] } },
      },
    },
    Photo: { fields: { image: { file: { types: ['image/*', '.csv'] } } } },
  },
}`

function chunk(type: string, data: Buffer) {
  const body = Buffer.concat([Buffer.from(type), data])
  const whole = Buffer.concat([Buffer.alloc(4), body, Buffer.alloc(4)])
  whole.writeUInt32BE(data.length)
  whole.writeUInt32BE(crc32(body), body.length + 4)
  return whole
}

/** A 64 by 64 gradient. */
export function png(blue = 200) {
  const steps = Array.from({ length: 64 }, (_, at) => at * 4)
  const lines = steps.flatMap((y) => [0, ...steps.flatMap((x) => [x, y, blue])])
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.from('00000040000000400802000000', 'hex')),
    chunk('IDAT', deflateSync(Buffer.from(lines))),
    chunk('IEND', Buffer.alloc(0)),
  ])
}

function filesUnder(folder: string) {
  if (!existsSync(folder)) return []
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)))
}

export const placedIn = (uploads: string) => filesUnder(uploads).filter((file) => !file.startsWith('.'))

export const stagedIn = (uploads: string) => filesUnder(path.join(uploads, '.staging'))
