export type Scalar = string | number | boolean

/**
 * A column's value as it travels, and as everything outside `lib/storage` holds it. BigInt and Decimal are
 * strings, instants ISO 8601 in UTC (three fraction digits, or six where microseconds are stored), dates
 * `YYYY-MM-DD`, times `HH:MM:SS[.fraction]`, bytes base64, and Json its JSON text.
 */
export type Value = Scalar | Scalar[] | null

export type Values = Record<string, Value>

/** As `{ ...a, ...b }`, which on Node 20 takes ten times as long. No column can be named `__proto__`. */
export const merged = (...layers: (Values | undefined)[]): Values => Object.assign({}, ...layers)
