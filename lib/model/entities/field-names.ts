import { wordsOf } from './names'
import type { Field } from './types'

export const spokenName = ({ name }: { name: string }): string => wordsOf(name).join(' ')

const opaque =
  /\b(ids?|uid|uuid|guid|cuid|hash|hashed|digest|checksum|fingerprint|sha\d*|etag|nonce|salt|iv|token|cursor|challenge|(public|secret|idempotency|deduplication|dedupe|cache|storage|store|concurrency) key)$/
const bulky =
  /\b(data|payload|body|content|contents|blob|bytes|base64|html|css|svg|xml|json|markdown|raw|dump|snapshot|metadata|logs?|stack|trace|traceback|output|input|response|transcript|embedding|script|source code|prompt|certificate|pem|public key|text content)$/
const link = /\b(url|uri|href|link|image|logo|avatar|banner|icon|photo|picture|thumbnail|file)$/
const prose =
  /^((comment|message|note|post|review) )?(content|body|text|message|comment|note|question|description)$/

/** Made for programs to compare, and not for people to read. */
export const isOpaque = (field: Field): boolean =>
  (field.generated === 'id' && !field.filledByTrigger) ||
  field.bounds.format === 'uuid' ||
  (field.type === 'string' && opaque.test(spokenName(field)))

/** Long by its type, or likely to be by its name: a plain `String` has no limit. */
export const mayBeBulky = (field: Field): boolean =>
  !!field.bulky ||
  field.type === 'json' ||
  (field.type === 'string' &&
    !field.options &&
    (field.bounds.maxLength ?? Infinity) > 255 &&
    bulky.test(spokenName(field)))

export const isLink = (field: Field): boolean =>
  field.type === 'string' && (!!field.file || link.test(spokenName(field)))

/** What a person wrote, whose first words can name a row. */
export const isProse = (field: Field): boolean => field.type === 'string' && prose.test(spokenName(field))

export const isTime = ({ type }: Field): boolean => type === 'instant' || type === 'date'
