const decimalPattern = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,5}))?$/i
const plainPattern = /^-?[1-9]\d*(?:\.\d*[1-9])?$/

/** A number's digits with no exponent, plus sign or needless zero. Null if the text is no number. */
export function plainDecimal(text: string): string | null {
  if (plainPattern.test(text)) return text
  const [, sign, whole = '', fraction = '', exponent = '0'] = decimalPattern.exec(text) ?? []
  if (whole === '' && fraction === '') return null
  const point = whole.length + Number(exponent)
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0')
  const before = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0'
  const after = withoutTrailingZeros(digits.slice(Math.max(point, 0)))
  const size = after ? `${before}.${after}` : before
  return sign === '-' && size !== '0' ? `-${size}` : size
}

/** As `plainDecimal`, with as many places as were written: 1.50 stays 1.50. */
export function scaledDecimal(text: string): string | null {
  const plain = plainDecimal(text)
  const [, , , fraction = '', exponent = '0'] = decimalPattern.exec(text) ?? []
  const zeros = plain === null ? 0 : fraction.length - Number(exponent) - placesOf(plain)
  return zeros > 0 ? `${plain}${plain?.includes('.') ? '' : '.'}${'0'.repeat(zeros)}` : plain
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length
  while (digits[end - 1] === '0') end--
  return digits.slice(0, end)
}

/** Compares two results of `plainDecimal`. */
export function compareDecimals(a: string, b: string): number {
  // Rounding to a float never reverses an order, so only a tie needs every digit.
  const rough = Math.sign(Number(a) - Number(b))
  if (rough) return rough
  const scale = Math.max(placesOf(a), placesOf(b))
  const scaled = (text: string): bigint => BigInt(text.replace('.', '') + '0'.repeat(scale - placesOf(text)))
  return Math.sign(Number(scaled(a) - scaled(b)))
}

export function placesOf(plain: string): number {
  const point = plain.indexOf('.')
  return point < 0 ? 0 : plain.length - point - 1
}

export function survivesDouble(plain: string): boolean {
  return plainDecimal(String(Number(plain))) === plain
}

/** The shortest number that names the same 32-bit float: 0.1, not 0.10000000149011612. */
export function shortestSingle(value: number): number {
  const single = Math.fround(value)
  for (let digits = 1; digits <= 9; digits++) {
    const candidate = Number(single.toPrecision(digits))
    if (Math.fround(candidate) === single) return candidate
  }
  return single
}
