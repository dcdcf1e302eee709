import type { Field } from '@/lib/model/entities/types'

const plainNumber = /^(-?\d+)(?:\.(\d+))?$/

/** Scales beyond this are headroom, like Prisma's default of 30, and not digits that people expect to see. */
const widestShownScale = 4

/** Adds the zeros that a price is written with: 9.9 reads 9.90. It never rounds. */
export function withScale(field: Field, text: string): string {
  const { scale } = field.bounds
  const usual = field.widget === 'money' && field.type !== 'int' && field.type !== 'bigint' ? 2 : 0
  const digits = scale !== undefined && scale <= widestShownScale ? scale : usual
  const [, whole, fraction = ''] = plainNumber.exec(text) ?? []
  return whole && fraction.length < digits ? `${whole}.${fraction.padEnd(digits, '0')}` : text
}

export function withThousands(text: string): string {
  const [, whole, fraction] = plainNumber.exec(text) ?? []
  if (!whole) return text
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ',')
  return fraction ? `${grouped}.${fraction}` : grouped
}
