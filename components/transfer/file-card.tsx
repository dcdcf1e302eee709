import { FileSpreadsheet } from 'lucide-react'
import type { ReactNode } from 'react'
import { formatCount } from '@/components/ui/wording'
import { Choice } from './choice'
import { FileButton } from './file-button'
import type { Importer } from './use-import'

const encodings = Object.entries({
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'windows-1252': 'Western (Windows)',
  macintosh: 'Western (Mac)',
  cp850: 'Western (DOS)',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
}).map(([value, label]) => ({ value, label }))

const delimiters = ['Comma', 'Semicolon', 'Tab', 'Pipe'].map((label) => ({
  value: label.toLowerCase(),
  label,
}))
const rowNumbers = Array.from({ length: 30 }, (_, at) => ({ value: String(at + 1), label: `Row ${at + 1}` }))

export const rowCount = (count: number): string => `${formatCount(count)} ${count === 1 ? 'row' : 'rows'}`

/** The chosen file, and how it was read. */
export function FileCard({ importer }: { importer: Importer }): ReactNode {
  const { file, options, reply, failure, running } = importer
  const facts = reply?.report.file
  const setting = (
    name: 'encoding' | 'delimiter' | 'headerRow',
    label: string,
    choices: typeof encodings,
  ): ReactNode =>
    (facts ? facts[name] : name in options || failure?.errors[0]?.path[0] === name) && (
      <label className="grid gap-1 text-xs text-muted">
        {label}
        <Choice
          value={options[name] ?? facts?.[name]?.toString()}
          options={choices}
          onChange={(value) => importer.set({ [name]: value })}
        />
      </label>
    )
  return (
    <section aria-label="File" className="rounded-lg border bg-panel p-3">
      <div className="flex items-center gap-2">
        <FileSpreadsheet className="text-muted" />
        <p className="min-w-0 truncate font-medium">{file?.name}</p>
        {reply && <p className="shrink-0 text-muted">{rowCount(reply.report.rows)}</p>}
        <FileButton
          size="sm"
          className="ml-auto"
          disabled={running?.mode === 'store'}
          onFile={importer.choose}
        >
          Change file
        </FileButton>
      </div>
      {(reply?.mode ?? 'inspect') === 'inspect' && (
        <div className="mt-3 grid grid-cols-2 gap-3 empty:hidden sm:grid-cols-4">
          {setting('headerRow', 'Column names in', rowNumbers)}
          {setting('delimiter', 'Separated by', delimiters)}
          {setting('encoding', 'Encoding', encodings)}
        </div>
      )}
    </section>
  )
}
