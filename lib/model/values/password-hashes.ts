const base64 = '[A-Za-z0-9+/.=_-]'

/** bcrypt, Argon2, scrypt, PBKDF2, SHA-crypt, yescrypt and phpass, as their libraries and Django write them. */
const knownFormats = [
  '(bcrypt(_sha256)?\\$|\\{bcrypt\\})?\\$2[abxy]?\\$\\d\\d\\$[A-Za-z0-9./]{53}',
  `(argon2)?\\$argon2(id|i|d)\\$(v=\\d+\\$)?[mtp]=\\d+,[mtp]=\\d+,[mtp]=\\d+\\$${base64}{8,}\\$${base64}{16,}`,
  `\\$(scrypt|pbkdf2(-sha\\d+)?|[567y])\\$([\\w=,./+-]+\\$){1,3}${base64}{32,}`,
  `(pbkdf2[_:]sha\\d+|scrypt)[:$]([\\w:+/.=-]+\\$){1,5}${base64}{27,}`,
  '\\$[PH]\\$[A-Za-z0-9./]{31}',
].map((format) => new RegExp(`^${format}$`))

/** Whether text is a whole hash in a well-known format, which nobody would choose as a password. */
export const isKnownHash = (text: string): boolean => knownFormats.some((format) => format.test(text))

/** Whether text may be a hash in any format, or the mark of an account that has no password. */
export const mayBeHash = (text: string): boolean =>
  /^(\$[\w-]+\$|\{[\w-]+\})\S+$|^[!*]+[0-9a-f]*$/.test(text) ||
  (!/\s/.test(text) && /[A-Za-z0-9+/._-]{27}/.test(text) && /\d|=$/.test(text))

function shapeOf(text: string): string {
  return text.replace(/[A-Za-z0-9+/._-]{16,}|\d+/g, (run) => {
    if (run.length < 16) return '#'
    return `<${/^[0-9a-f]+$|^[0-9A-F]+$/.test(run) ? 'hex' : 'base64'} ${run.length}>`
  })
}

/**
 * Whether text is built like a hash that a function gave: the same signs, between runs of the same kind and length.
 * Bare letters and digits are not enough, since a password manager makes those too.
 */
export function isShapedLike(text: string, hash: string): boolean {
  const shape = shapeOf(hash)
  return mayBeHash(text) && shape === shapeOf(text) && shape.includes('<') && !/^<base64 \d+>$/.test(shape)
}
