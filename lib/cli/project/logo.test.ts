import path from 'node:path'
import { expect, test } from 'vitest'
import { readLogo } from './logo'

const folder = path.join(import.meta.dirname, '../../../prisma')
const read = (logo: string) => readLogo({ brand: { logo } }, folder)

test("a logo is read from the config's folder, and anything else is a mistake", async () => {
  expect((await read('./logo.svg'))?.type).toBe('image/svg+xml')
  await expect(read('./missing.svg')).rejects.toThrow(/brand\.logo: there is no file .*missing\.svg/)
  await expect(read('schema.prisma')).rejects.toThrow('is no PNG')
  await expect(read('data:image/png;base64,')).rejects.toThrow('expected a file')
})
