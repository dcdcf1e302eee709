import { jsonLanguage } from '@codemirror/lang-json'
import { isJson } from '../json-layout'

export interface JsonFault {
  at: number
  line: number
  column: number
}

/** Where JSON first goes wrong. The messages of `JSON.parse` differ by browser, and not all have a place. */
export function faultIn(text: string): JsonFault | undefined {
  if (!text.trim() || isJson(text)) return undefined
  const cursor = jsonLanguage.parser.parse(text).cursor()
  while (!cursor.type.isError && cursor.next());
  const at = Math.min(cursor.type.isError ? cursor.from : 0, text.trimEnd().length)
  const lines = text.slice(0, at).split(/\r\n?|\n/)
  return { at, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}
