import { foldLabel, type Choice } from '@/lib/model/wire/choices'
import { fetchChoices } from './fetch-choices'
import type { ChoiceSource } from './props'

/** The allowed choices that bear each label, in any letter case. More than one means it is ambiguous. */
export async function resolveLabels(source: ChoiceSource, labels: string[]): Promise<Map<string, Choice[]>> {
  const wanted = [...new Set(labels.map((label) => label.trim()))].filter(Boolean)
  const stored = wanted.length > 0 ? (await fetchChoices(source, { labels: wanted })).rows : []
  const found = [...(source.extras?.() ?? []), ...stored]
  const byLabel = new Map<string, Choice[]>()
  for (const choice of found) {
    byLabel.set(foldLabel(choice.label), [...(byLabel.get(foldLabel(choice.label)) ?? []), choice])
  }
  return new Map(labels.map((label) => [label, byLabel.get(foldLabel(label)) ?? []]))
}
