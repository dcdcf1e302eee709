import { z } from 'zod'
import { fractionFault, timeText } from './calendar'
import { refuse, type FieldType } from './field-type'
import { readClock } from './spelt-date'

const error = 'Enter a time as HH:MM or HH:MM:SS.'
const timePattern = /^((?:[01]\d|2[0-3]):[0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?([+-](?:0\d|1[0-5]):[0-5]\d)?$/

export const time: FieldType = {
  rule: ({ bounds, native }) =>
    z.string({ error }).transform((text, context) => {
      const [, clock, second = '00', fraction = '', offset = ''] = timePattern.exec(text) ?? []
      if (!clock || (offset && native !== 'Timetz')) return refuse(context, 'invalid', error)
      const fault = fractionFault(fraction, bounds.fractionDigits)
      if (fault) return refuse(context, 'precision', fault)
      return timeText(`${clock}:${second}`, fraction) + (offset.endsWith('00:00') ? '' : offset)
    }),
  fromText: (text) => readClock(text) ?? text.trim(),
}
