import { useState, type ReactNode } from 'react'
import useSWR from 'swr'
import { request } from '@/components/api/request'
import { Checkbox } from '@/components/ui/checkbox'
import { inSentence } from '@/components/ui/wording'
import { labelFields } from '@/lib/model/entities/label-fields'
import type { Entity, Field } from '@/lib/model/entities/types'
import { isSortable } from '@/lib/model/values/traits'
import type { ListPage, Row } from '@/lib/model/wire/rows'
import { lineStyles } from '../panels/panel'
import { PanelSearch } from '../panels/panel-search'
import { KeyLabel } from './key-label'

interface Choice {
  value: string
  label: ReactNode
  hint?: string
}

interface Chosen {
  chosen: string[]
  onChange: (chosen: string[]) => void
}

const answers = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
]

export const optionsOf = ({ type, options }: Field): Choice[] | undefined =>
  options?.map(({ value, label }) => ({ value: String(value), label })) ??
  (type === 'boolean' ? answers : undefined)

function Checklist({
  choices,
  note,
  chosen,
  onChange,
}: Chosen & { choices: Choice[]; note?: string }): ReactNode {
  return (
    <div className="max-h-72 overflow-y-auto p-1">
      {choices.map(({ value, label, hint }) => (
        <label key={value} className={lineStyles}>
          <Checkbox
            data-item
            checked={chosen.includes(value)}
            onChange={({ target }) =>
              onChange(target.checked ? [...chosen, value] : chosen.filter((other) => other !== value))
            }
          />
          <span className="truncate">{label}</span>
          {hint && <span className="ml-auto max-w-24 shrink-0 truncate text-xs text-faint">{hint}</span>}
        </label>
      ))}
      <p role="status" className="px-2 py-1.5 wrap-anywhere text-muted empty:hidden">
        {note}
      </p>
    </div>
  )
}

export function OptionChoices({ options, ...props }: Chosen & { options: Choice[] }): ReactNode {
  // An address may hold a value that is no option, and it has to be possible to untick it.
  const [strays] = useState(() => props.chosen.filter((text) => !options.some(({ value }) => value === text)))
  return <Checklist {...props} choices={[...options, ...strays.map((value) => ({ value, label: value }))]} />
}

const labelSort = (entity: Entity): string =>
  labelFields(entity)
    .flatMap((field) => (isSortable(field) && !field.secret && !field.bulky ? [field.name] : []))
    .join()

/** Searches the list and not a picker's choices: a record that can no longer be picked may still be linked. */
export function RowChoices({ entity, ...props }: Chosen & { entity: Entity }): ReactNode {
  const { chosen, onChange } = props
  const [text, setText] = useState('')
  const [labels, setLabels] = useState<ReadonlyMap<string, string>>(new Map())
  /** What was ticked when the search last changed. It leads the list, and stays put when unticked. */
  const [pinned, setPinned] = useState(chosen)
  const address = `/api/data/${entity.name}?${new URLSearchParams({ q: text.trim(), columns: '', short: '1', sort: labelSort(entity) })}`
  const { data, error, isLoading } = useSWR<ListPage, Error, string>(address, (asked) => request(asked), {
    keepPreviousData: true,
    shouldRetryOnError: false,
  })
  const rows = data?.rows ?? []
  const leading = text ? [] : pinned

  function search(next: string, ticked = chosen): void {
    setLabels(new Map([...labels, ...rows.map(({ key, label }) => [key, label] as const)]))
    setPinned(ticked)
    setText(next)
  }

  function tickFirst(): void {
    const [first] = rows
    if (!first || isLoading) return
    const ticked = [...new Set([...chosen, first.key])]
    onChange(ticked)
    search('', ticked)
  }

  const choiceOf = ({ key, label }: Row): Choice => ({
    value: key,
    label,
    hint: rows.some((other) => other.label === label && other.key !== key) ? `#${key}` : undefined,
  })
  const known = (wanted: string): string | undefined =>
    labels.get(wanted) ?? rows.find(({ key }) => key === wanted)?.label
  const plural = inSentence(entity.plural)
  const status = !data
    ? 'Searching…'
    : data.next
      ? 'Type to find others.'
      : rows.length
        ? ''
        : `No ${plural} match`

  return (
    <>
      <PanelSearch
        label={`Find ${plural}`}
        text={text}
        onText={search}
        onEnter={text ? tickFirst : undefined}
      />
      <Checklist
        {...props}
        note={error?.message ?? status}
        choices={[
          ...leading.map((key) => ({
            value: key,
            label: <KeyLabel entity={entity} rowKey={key} known={known(key)} />,
          })),
          ...rows.filter(({ key }) => !leading.includes(key)).map(choiceOf),
        ]}
      />
    </>
  )
}
