import type { Bounds, Column } from '@/lib/model/values/column'

/** A column's type in the catalogue of PostgreSQL or MySQL, such as `numeric(7,2)` or `datetime(3)`. */
export interface Declared {
  type: string
  nullable: boolean
  /** MySQL's `ON UPDATE CURRENT_TIMESTAMP`. */
  onUpdate: boolean
}

function numberBounds(postgresql: boolean, base: string, precision?: number, scale = 0): Bounds {
  const places = precision === undefined ? {} : { precision, scale }
  if (/^(numeric|decimal)$/.test(base)) return places
  if (base === (postgresql ? 'real' : 'float')) return { ...places, floatBits: 32 }
  if (base === 'double') return { ...places, floatBits: 64 }
  return base === 'money' ? { scale: 2 } : /^(\w*int|integer)$/.test(base) ? { scale: 0 } : {}
}

/** The limits past which the database would round or cut a value with no word, where the schema leaves them out. */
export function tighterBounds({ type, bounds }: Column, declared: Declared, postgresql: boolean): Bounds {
  const [, base = '', first, second] = /^(\w+)(?:\((\d+)(?:,(-?\d+))?\))?/.exec(declared.type) ?? []
  const [size, scale] = [first, second].map((text) => (text === undefined ? undefined : Number(text)))
  if (type === 'float' || type === 'decimal') {
    const { floatBits, ...places } = numberBounds(postgresql, base, size, scale)
    const fewer = (places.scale ?? Infinity) < (bounds.scale ?? Infinity)
    return { ...(fewer && places), ...(floatBits && floatBits < (bounds.floatBits ?? 65) && { floatBits }) }
  }
  if (type === 'instant' && base === 'date') return { fractionDigits: 0, wholeDays: true }
  if ((type === 'instant' || type === 'time') && /^(datetime|timestamp|time)$/.test(base)) {
    const fractionDigits = size ?? (postgresql ? 6 : 0)
    return fractionDigits < (bounds.fractionDigits ?? 6) ? { fractionDigits } : {}
  }
  return type === 'string' && base === 'name' ? { maxBytes: 63 } : {}
}
