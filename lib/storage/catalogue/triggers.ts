import type { StoredTable, Trigger, WriteEvent } from './types'

export const triggersOn = ({ triggers }: StoredTable, event: WriteEvent): Trigger[] =>
  triggers.filter((trigger) => trigger.event === event)

const wordsIn = (text: string): string =>
  ` ${text
    .toLowerCase()
    .replace(/[^\p{L}\d_$]+/gu, ' ')
    .trim()} `

export const mentions = (source: string, name: string): boolean => wordsIn(source).includes(wordsIn(name))

/** A source, followed by those of the routines that it calls, however indirectly. */
export function withCalled(source: string, routines: { name: string; body: string }[]): string {
  const called = routines.filter(({ name }) => mentions(source, name))
  if (called.length === 0) return source
  const whole = [source, ...called.map(({ body }) => body)].join(';')
  return withCalled(
    whole,
    routines.filter((routine) => !called.includes(routine)),
  )
}

// A trigger's source can show that it does these, but never that it does not: it may build its SQL as it runs.
export const deletesRows = ({ source }: Trigger): boolean =>
  /\bdelete\s+from\b|\btruncate\s|\breplace\s+into\b/i.test(source)

const addsRows = ({ source }: Trigger): boolean =>
  /\b(insert|merge)\s+(or\s+\w+\s+|ignore\s+)?into\b/i.test(source)

const updatedTables = ({ source }: Trigger): string[] =>
  [...source.matchAll(/\bupdate\s+(?!set\b)([^;]*?)\bset\b/gi)].map(([, target = '']) => target)

export const writesRows = (trigger: Trigger): boolean =>
  deletesRows(trigger) || addsRows(trigger) || updatedTables(trigger).length > 0

/** It writes more than the row that set it off. An early insert is taken for the routing of that row. */
export const reachesFurther = (trigger: Trigger, table: StoredTable): boolean =>
  deletesRows(trigger) ||
  (addsRows(trigger) && !(trigger.early && trigger.event === 'insert')) ||
  updatedTables(trigger).some((target) => !mentions(target, table.name))
