import { foldLabel, type Choice } from '@/lib/model/wire/choices'
import type { ChoiceSource } from './props'

/** The form's own choices that a search finds. */
export const matchingExtras = ({ extras }: ChoiceSource, text: string): Choice[] =>
  (extras?.() ?? []).filter(({ label }) => foldLabel(label).includes(foldLabel(text)))

/** The choice that some text leaves no doubt about: the only one found, or the only one with that label. */
export function soleMatch(found: Choice[], text: string): Choice | undefined {
  const matches =
    found.length === 1 ? found : found.filter(({ label }) => foldLabel(label) === foldLabel(text))
  return matches.length === 1 ? matches[0] : undefined
}
