import { z } from 'zod'
import { parseMoment } from './calendar'
import { refuse, type FieldType } from './field-type'
import { isWholeDay, onlyDay, readDate } from './spelt-date'

const error = 'Enter a real date as YYYY-MM-DD.'

/** Midnight UTC is how Prisma itself writes a date, so that form is taken too. */
const datePattern = /^(?!0000)(\d{4}-\d\d-\d\d)(?:T00:00:00(?:\.0+)?(?:Z|\+00:00))?$/

export const date: FieldType = {
  rule: () =>
    z.string({ error }).transform((text, context) => {
      const day = datePattern.exec(text)?.[1]
      return day && parseMoment(day) ? day : refuse(context, 'invalid', error)
    }),
  fromText(text) {
    const spelt = readDate(text)
    return (spelt && isWholeDay(spelt) && onlyDay(spelt)) || text.trim()
  },
}
