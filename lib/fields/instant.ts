import { z } from 'zod'
import { fractionFault, instantText, parseMoment } from './calendar'
import { refuse, type FieldType } from './field-type'
import { momentFromText } from './spelt-date'

const error = 'Enter a real date and time, such as 2026-03-14T09:30:00Z.'

export const instant: FieldType = {
  rule: ({ bounds: { min, max, fractionDigits } }) =>
    z.string({ error }).transform((text, context) => {
      const moment = parseMoment(text)
      if (!moment || moment.seconds.startsWith('0000')) return refuse(context, 'invalid', error)
      if (!moment.zoned) {
        return refuse(
          context,
          'invalid',
          'Give a time and its zone, as in 2026-03-14T09:30:00Z or 2026-03-14T09:30:00+02:00.',
        )
      }
      const fault = fractionFault(moment.fraction, fractionDigits)
      if (fault) return refuse(context, 'precision', fault)
      if (min && moment.seconds < min.slice(0, 19))
        return refuse(context, 'range', `Must be ${min} or later.`)
      if (max && moment.seconds > max.slice(0, 19))
        return refuse(context, 'range', `Must be ${max} or earlier.`)
      return instantText(moment)
    }),
  // A query string turns the plus of an offset into a space.
  fromText: (text) => momentFromText(text.trim().replace(/(T[\d:.]+) (\d\d:\d\d)$/, '$1+$2')),
}
