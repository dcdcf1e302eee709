import { withBase } from '@/components/navigation/base-path'

/** Hands the browser a file to keep: one from the server, which it streams to disk, or one made here. */
export function saveFile(source: string | Blob, name = ''): void {
  const link = document.createElement('a')
  link.href = typeof source === 'string' ? withBase(source) : URL.createObjectURL(source)
  link.download = name
  link.click()
  if (typeof source !== 'string') setTimeout(() => URL.revokeObjectURL(link.href), 60_000)
}
