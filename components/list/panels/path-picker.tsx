import { clsx } from 'clsx'
import { ChevronLeft, ChevronRight } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { IconButton } from '@/components/ui/icon-button'
import { groupLabelStyles } from '@/components/ui/popover-styles'
import { inSentence } from '@/components/ui/wording'
import { useList } from '../list-context'
import { lineStyles } from './panel'
import { PanelSearch } from './panel-search'
import { PathIcon } from './path-icon'
import { pathsUnder, type PathChoice, type PathTest } from './paths'

const mostFound = 60

interface Props {
  label: string
  accepts: PathTest
  /** Paths not to offer again. The fields behind them are still reached. */
  taken?: string[]
  /** Ready-made entries that follow the entity's own. */
  presets?: { label: string; run: () => void }[]
  onPick: (choice: PathChoice) => void
}

/** Finds a field or a relation, by its name or by walking through relations. */
export function PathPicker({ label, accepts, taken = [], presets = [], onPick }: Props): ReactNode {
  const model = useModel()
  const { entity } = useList()
  const box = useRef<HTMLDivElement>(null)
  const [trail, setTrail] = useState<PathChoice[]>([])
  const [text, setText] = useState('')
  const parent = trail.at(-1)
  const words = text.toLowerCase().split(/\s+/).filter(Boolean)
  const matches = (name: string): boolean => words.every((word) => name.toLowerCase().includes(word))
  const under = (path: string): PathChoice[] =>
    pathsUnder(model, entity, path).filter(({ resolved }) => accepts(model, resolved))
  const isFree = ({ path }: PathChoice): boolean => !taken.includes(path)
  const leadsOn = ({ path }: PathChoice): boolean => under(path).length > 0

  const level = under(parent?.path ?? '')
  const exact = (choice: PathChoice): number => Number(choice.label.toLowerCase() === words.join(' '))
  const choices = words.length
    ? [...level, ...level.flatMap(({ path }) => under(path))]
        .filter((choice) => isFree(choice) && matches(choice.label))
        .sort((a, b) => exact(b) - exact(a))
        .slice(0, mostFound)
    : level.filter((choice) => isFree(choice) || leadsOn(choice))
  const offered = parent ? [] : presets.filter((preset) => matches(preset.label))

  function go(to: PathChoice[]): void {
    setTrail(to)
    setText('')
    box.current?.querySelector('input')?.focus()
  }

  const choose = (choice: PathChoice): void => (isFree(choice) ? onPick(choice) : go([...trail, choice]))
  const nameOf = ({ label: whole, resolved: { field, relations } }: PathChoice): string =>
    words.length ? whole : ((field ?? relations.at(-1))?.label ?? whole)

  return (
    <div ref={box} className="flex min-h-0 flex-col">
      <PanelSearch
        label={label}
        text={text}
        onText={setText}
        onEnter={() => (choices[0] ? choose(choices[0]) : offered[0]?.run())}
      />
      <div className="overflow-y-auto p-1">
        {parent && (
          <button
            type="button"
            data-item
            className={clsx(lineStyles, 'font-medium')}
            onClick={() => go(trail.slice(0, -1))}
          >
            <ChevronLeft className="text-muted" />
            <span className="sr-only">Back from</span>
            <span className="truncate">{parent.label}</span>
          </button>
        )}
        {choices.map((choice) => (
          <div key={choice.path} className="flex items-center">
            <button
              type="button"
              data-item
              className={lineStyles}
              onClick={() => choose(choice)}
              onKeyDown={({ key }) => {
                if (key === 'ArrowRight' && leadsOn(choice)) go([...trail, choice])
                if (key === 'ArrowLeft') go(trail.slice(0, -1))
              }}
            >
              <PathIcon {...choice.resolved} />
              <span className="truncate">{nameOf(choice)}</span>
            </button>
            {leadsOn(choice) && (
              <IconButton
                label={`Fields of ${inSentence(choice.label)}`}
                tabIndex={-1}
                onClick={() => go([...trail, choice])}
              >
                <ChevronRight />
              </IconButton>
            )}
          </div>
        ))}
        {offered.length > 0 && <p className={groupLabelStyles}>From the dashboard</p>}
        {offered.map((preset, at) => (
          <button key={at} type="button" data-item className={lineStyles} onClick={preset.run}>
            <span className="truncate">{preset.label}</span>
          </button>
        ))}
        {!choices.length && !offered.length && <p className="px-2 py-1.5 text-muted">No field to offer</p>}
      </div>
    </div>
  )
}
