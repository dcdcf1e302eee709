import type { Choice } from '@/lib/wire/choices'
import { fetchChoices } from './fetch-choices'
import { folded } from './matching'
import type { ChoiceSource } from './props'

const pageSize = 500

/** The allowed choices that bear each label, in any letter case. More than one means it is ambiguous. */
export async function resolveLabels(source: ChoiceSource, labels: string[]): Promise<Map<string, Choice[]>> {
  const wanted = [...new Set(labels.map((label) => label.trim()))].filter(Boolean)
  const found = [...(source.extras?.() ?? [])]
  // Every page is read, since a label's second bearer may be on the last.
  let after: string | undefined
  while (wanted.length > 0) {
    const { rows, next } = await fetchChoices(source, { labels: wanted, limit: pageSize, after })
    found.push(...rows)
    if (next === null) break
    after = next
  }
  const byLabel = new Map<string, Choice[]>()
  for (const choice of found) {
    byLabel.set(folded(choice.label), [...(byLabel.get(folded(choice.label)) ?? []), choice])
  }
  return new Map(labels.map((label) => [label, byLabel.get(folded(label)) ?? []]))
}
