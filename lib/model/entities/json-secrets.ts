import type { Value } from '@/lib/model/wire/values'
import { leavesOf, unquoted, type Leaf } from './json-leaves'

/** What stands for a secret inside Json. With no tag, it only says that there is one. */
export const maskFor = (tag?: string): string => (tag ? `[hidden secret ${tag}]` : '[hidden secret]')

export const maskPattern = /\[hidden secret(?: [0-9a-f]+)?\]/
const wholeMask = new RegExp(`^${maskPattern.source}$`)

/** Rules out most documents at a glance. A key may be spelt with escapes. */
const suspect =
  /pass|pw|secret|sensitive|token|key|code|cred|auth|cookie|pin|otp|jwt|bearer|cv[vc]|salt|mnemonic|cipher|crypt|phrase|answer|connection|ur[il]|dsn|_sk|:\/\/[^\s/@"]*@|\\u00[4-7]/i

export const tokenOf = (text: string, { start, end }: Leaf): string => text.slice(start, end)

export const secretLeaves = (text: string): Leaf[] =>
  suspect.test(text) ? leavesOf(text).filter(({ secret }) => secret) : []

/** Puts other JSON text in the place of some leaves, and leaves every other character as it is. */
export function replaceLeaves<T extends Leaf>(
  text: string,
  leaves: T[],
  by: (leaf: T) => string,
  from = 0,
): string {
  const pieces = leaves.map((leaf, at) => text.slice(leaves[at - 1]?.end ?? from, leaf.start) + by(leaf))
  return pieces.join('') + text.slice(leaves.at(-1)?.end ?? from)
}

/** The documents of a Json value: one, or those of a list. */
export const documentsOf = (value: Value | undefined): string[] =>
  [value].flat().filter((item) => typeof item === 'string')

export function mapDocuments(value: Value, map: (text: string, index: number) => string): Value {
  if (Array.isArray(value)) return value.map((item, at) => (typeof item === 'string' ? map(item, at) : item))
  return typeof value === 'string' ? map(value, 0) : value
}

export const blankedText = (text: string, blank = maskFor()): string =>
  replaceLeaves(text, secretLeaves(text), () => JSON.stringify(blank))

/** A Json value with the same text for every secret in it, and for every mask. */
export const blanked = (value: Value, blank?: string): Value =>
  mapDocuments(value, (text) => blankedText(text, blank))

/** Whether a Json value has a secret in the clear. */
export const holdsSecrets = (value: Value | undefined): boolean =>
  documentsOf(value).some((text) =>
    secretLeaves(text).some((leaf) => !wholeMask.test(unquoted(tokenOf(text, leaf)))),
  )
