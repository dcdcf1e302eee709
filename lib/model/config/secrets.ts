export type HashName = 'bcrypt' | 'argon2id'

/** Turns a typed password into the text to store. */
export type HashFunction = (password: string) => string | Promise<string>

/** The length of each built-in hash. */
export const hashLengths: Record<HashName, number> = { bcrypt: 60, argon2id: 97 }
