/** Looks up a name from a schema or a request, which may well be `constructor` or `toString`. */
export function own<T>(record: Record<string, T> | undefined, name: string): T | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined
}
