import { z } from 'zod'
import { fractionFault, timeText } from './calendar'
import { refuse, type FieldType } from './field-type'
import { readClock } from './spelt-date'

const error = 'Enter a time as HH:MM or HH:MM:SS.'
const timePattern = /^((?:[01]\d|2[0-3]):[0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?([+-](?:0\d|1[0-5]):[0-5]\d)?$/

const elapsedPattern = /^(-?)(\d{2,3})(:[0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?$/

/** MySQL's time is also a length of time, which may be negative or pass a day. */
const elapsedRule: FieldType['rule'] = ({ bounds }) =>
  z.string({ error }).transform((text, context) => {
    const [, sign, hours, minutes, second = '00', fraction = ''] = elapsedPattern.exec(text) ?? []
    if (!hours) return refuse(context, 'invalid', error)
    if (Number(hours) > 838) return refuse(context, 'range', 'Must be between -838:59:59 and 838:59:59.')
    const fault = fractionFault(fraction, bounds.fractionDigits)
    if (fault) return refuse(context, 'precision', fault)
    const size = timeText(`${String(Number(hours)).padStart(2, '0')}${minutes}:${second}`, fraction)
    return size === '00:00:00' ? size : sign + size
  })

const clockRule: FieldType['rule'] = ({ bounds, native }) =>
  z.string({ error }).transform((text, context) => {
    const [, clock, second = '00', fraction = '', offset = ''] = timePattern.exec(text) ?? []
    if (!clock || (offset && native !== 'Timetz')) return refuse(context, 'invalid', error)
    const fault = fractionFault(fraction, bounds.fractionDigits)
    if (fault) return refuse(context, 'precision', fault)
    return timeText(`${clock}:${second}`, fraction) + (offset.endsWith('00:00') ? '' : offset)
  })

export const time: FieldType = {
  rule: (column) => (column.bounds.format === 'elapsed' ? elapsedRule : clockRule)(column),
  fromText: (text) => readClock(text) ?? text.trim().replace(/^-?(?=\d:)/, (sign) => `${sign}0`),
}
