import type { StoredTable, Trigger, WriteEvent } from './types'

export const triggersOn = ({ triggers }: StoredTable, event: WriteEvent): Trigger[] =>
  triggers.filter((trigger) => trigger.event === event)

const wordsIn = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\d_$]+/gu, ' ')
    .trim()} `

export const mentions = (source: string, name: string): boolean => wordsIn(source).includes(wordsIn(name))

// A trigger's source can show that it does these, but never that it does not: it may call anything.
export const deletesRows = ({ source }: Trigger): boolean => /\bdelete\s+from\b|\btruncate\s/i.test(source)
export const addsRows = ({ source }: Trigger): boolean =>
  /\b(insert|replace)\s+(or\s+\w+\s+|ignore\s+)?into\b/i.test(source)
