import type { Choice } from '@/lib/wire/choices'
import type { ChoiceSource } from './props'

export const folded = (text: string): string =>
  text.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase()

/** The form's own choices that a search finds. */
export const matchingExtras = ({ extras }: ChoiceSource, text: string): Choice[] =>
  (extras?.() ?? []).filter(({ label }) => folded(label).includes(folded(text)))

/** The choice that some text leaves no doubt about: the only one found, or the only one with that label. */
export function soleMatch(found: Choice[], text: string): Choice | undefined {
  const matches = found.length === 1 ? found : found.filter(({ label }) => folded(label) === folded(text))
  return matches.length === 1 ? matches[0] : undefined
}
