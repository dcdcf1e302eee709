const languages = ['en', 'de', 'fr', 'es', 'it', 'nl', 'pt']

const fold = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase()

let months: Map<string, number> | undefined

function gatherMonths(): Map<string, number> {
  const found = new Map([
    ['sept', 9],
    ['mrz', 3],
  ])
  for (const language of languages) {
    for (const month of ['long', 'short'] as const) {
      const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' })
      for (let at = 0; at < 12; at++) found.set(fold(format.format(Date.UTC(2001, at))), at + 1)
    }
  }
  return found
}

/** From 1 to 12, for a month's whole or short name. */
export function monthNumber(name: string): number | undefined {
  months ??= gatherMonths()
  return months.get(fold(name))
}
