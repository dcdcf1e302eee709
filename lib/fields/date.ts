import { z } from 'zod'
import { parseMoment } from './calendar'
import { refuse, type FieldType } from './field-type'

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
    const [, year, month = '', day = ''] = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text.trim()) ?? []
    return year ? `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}` : text.trim()
  },
}
