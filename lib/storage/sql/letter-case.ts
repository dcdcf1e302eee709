export function isAscii(text: string): boolean {
  return !/\P{ASCII}/u.test(text)
}

/** Letters that have a second lower-case form, which no case mapping leads to. */
const secondForms: Record<string, string> = { Σ: 'ς', İ: 'i' }

/** For each character of `text`, every character that differs from it only by case. */
export function caseVariants(text: string): string[][] {
  return [...text].map((character) => {
    const upper = character.toUpperCase()
    const forms = [
      character,
      character.toLowerCase(),
      upper,
      upper.toLowerCase(),
      secondForms[upper] ?? character,
    ]
    return [...new Set(forms)].filter((form) => [...form].length === 1)
  })
}
