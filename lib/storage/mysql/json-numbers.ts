import { plainDecimal, survivesDouble } from '@/lib/model/values/digits'

function isKept(number: string): boolean {
  const fits = /^-?\d+$/.test(number) && BigInt(number) >= -(2n ** 63n) && BigInt(number) < 2n ** 64n
  const plain = plainDecimal(number)
  return fits || (plain !== null && survivesDouble(plain))
}

/** The first number in JSON text that MySQL would round: it keeps 64-bit integers and floats only. */
export function roundedNumber(json: string): string | undefined {
  let inString = false
  for (const [token] of json.matchAll(/\\.|"|-?\d[\d.e+-]*/gi)) {
    if (token === '"') inString = !inString
    else if (!inString && !isKept(token)) return token
  }
  return undefined
}
