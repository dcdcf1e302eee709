export const byteCount = (base64: string): number => Math.floor((base64.replace(/=+$/, '').length * 3) / 4)

export function sizeText(bytes: number): string {
  if (bytes < 1000) return bytes === 1 ? '1 byte' : `${bytes} bytes`
  return bytes < 999_950 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`
}

/** Only formats that hold no script, which rules out SVG. */
const imageStarts = { png: /^iVBORw0KGg/, jpeg: /^\/9j\//, gif: /^R0lGOD/, webp: /^UklGR.{6}XRUJQ/ }

export const imageFormat = (base64: string): string | undefined =>
  Object.entries(imageStarts).find(([, start]) => start.test(base64))?.[0]

export function toBase64(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onerror = () => reject(reader.error)
    reader.onload = () => resolve(file.size ? String(reader.result).replace(/^.*,/, '') : '')
    // Slicing drops the file's own type, which could hold a comma.
    reader.readAsDataURL(file.slice())
  })
}

/** Saves bytes under a type that no browser opens as a page. */
export function download(base64: string, name: string): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }))
  link.download = name
  link.click()
  URL.revokeObjectURL(link.href)
}
