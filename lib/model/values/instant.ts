import { z } from 'zod'
import { fractionFault, instantText, parseMoment } from './calendar'
import { refuse, type FieldType } from './field-type'
import { momentFromText } from './spelt-date'
import { clockText, endOfRepeat, hasNoZone, isBareReading, namedZone } from './stored-zone'

const error = 'Enter a real date and time, such as 2026-03-14T09:30:00Z.'

export const instant: FieldType = {
  rule: (column) =>
    z.string({ error }).transform((text, context) => {
      const { min, max, fractionDigits, wholeDays } = column.bounds
      const moment = parseMoment(text)
      if (!moment || moment.seconds.startsWith('0000')) return refuse(context, 'invalid', error)
      if (hasNoZone(column) && moment.zoned)
        return refuse(
          context,
          'invalid',
          'This field has no time zone. Give a time as in 2026-03-14T09:30:00.',
        )
      if (isBareReading(column, text))
        return refuse(context, 'invalid', `The clocks in ${column.storedZone} skip this time.`)
      if (!moment.zoned && !hasNoZone(column)) {
        return refuse(
          context,
          'invalid',
          'Give a time and its zone, as in 2026-03-14T09:30:00Z or 2026-03-14T09:30:00+02:00.',
        )
      }
      const fault = fractionFault(moment.fraction, fractionDigits)
      if (fault) return refuse(context, 'precision', fault)
      if (wholeDays && !moment.seconds.endsWith('T00:00:00'))
        return refuse(context, 'precision', 'The database keeps only the day here. Give midnight in UTC.')
      const zone = namedZone(column)
      // A filter may ask about any moment, and its column has no bounds.
      if (zone && fractionDigits !== undefined && endOfRepeat(zone, moment)) {
        const cause = `The clocks in ${zone} show this time twice, and the stored time would read as the first.`
        return refuse(context, 'precision', cause)
      }
      if (min && moment.seconds < min.slice(0, 19))
        return refuse(context, 'range', `Must be ${min} or later.`)
      if (max && moment.seconds > max.slice(0, 19))
        return refuse(context, 'range', `Must be ${max} or earlier.`)
      return moment.zoned ? instantText(moment) : clockText(moment)
    }),
  // A query string turns the plus of an offset into a space.
  fromText: (text) => momentFromText(text.trim().replace(/(T[\d:.]+) (\d\d:\d\d)$/, '$1+$2')),
}
