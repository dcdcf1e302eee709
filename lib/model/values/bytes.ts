import { z } from 'zod'
import { counted, refuse, type FieldType } from './field-type'

const error = 'Must be base64.'

/** Takes the URL-safe alphabet, line breaks and missing padding too. */
function canonicalBase64(text: string): string | null {
  const bare = text
    .replace(/\s+/g, '')
    .replace(/={1,2}$/, '')
    .replaceAll('-', '+')
    .replaceAll('_', '/')
  const rest = bare.length % 4
  if (rest === 1 || /[^A-Za-z\d+/]/.test(bare)) return null
  const cut = bare.length - rest
  return bare.slice(0, cut) + btoa(atob(bare.slice(cut)))
}

export const bytes: FieldType = {
  rule: ({ bounds: { maxBytes }, native }) =>
    z.string({ error }).transform((text, context) => {
      const base64 = canonicalBase64(text)
      if (base64 === null) return refuse(context, 'invalid', error)
      if (maxBytes === undefined) return base64
      const size = (base64.length / 4) * 3 - (base64.endsWith('==') ? 2 : Number(base64.endsWith('=')))
      if (size > maxBytes)
        return refuse(context, 'tooLong', `Use at most ${counted(maxBytes, 'byte')}; this has ${size}.`)
      // MySQL would pad a shorter value with zeros.
      if (native === 'Binary' && size < maxBytes) {
        return refuse(context, 'invalid', `Must be exactly ${counted(maxBytes, 'byte')}; this has ${size}.`)
      }
      return base64
    }),
  fromText: (text) => text.trim(),
}
