import { useState, type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { namedFilter } from '@/lib/model/wire/dashboard'
import { useList } from '../list-context'
import { Panel } from '../panels/panel'
import type { Anchored } from '../panels/panel-button'
import { PathPicker } from '../panels/path-picker'
import { canFilter, type PathChoice } from '../panels/paths'
import { filtersOf, parametersOf, swap, type Filter, type Parameter } from './filter'
import { RuleEditor } from './rule-editor'
import { testsFor } from './tests'

/** Edits `filter`, or else asks which field a new one is about. */
export function FilterPanel({ filter, ...anchored }: Anchored & { filter?: Filter }): ReactNode {
  const model = useModel()
  const { entity, query, change } = useList()
  const [edited, setEdited] = useState(filter)

  function apply(parameters: Parameter[]): void {
    change(swap(query, edited?.parameters ?? [], parameters))
    anchored.onClose()
  }

  function start({ path, resolved }: PathChoice): void {
    const [test = 'is'] = testsFor(resolved)
    // A second "is" on one field would match nothing, so more values go into the first.
    const earlier = filtersOf(model, entity, query, true).find(
      ({ rule }) => rule?.path === path && rule.test === 'is',
    )
    setEdited(earlier ?? { parameters: [], rule: { path, resolved, test, values: [] } })
  }

  return (
    <Panel {...anchored} label="Filter" step={edited?.rule?.path}>
      {edited?.rule ? (
        <RuleEditor
          rule={edited.rule}
          onApply={(rule) => apply(parametersOf(rule))}
          onBack={filter ? undefined : () => setEdited(undefined)}
        />
      ) : (
        <PathPicker
          label="Filter by"
          accepts={canFilter}
          presets={entity.filters?.map(({ name, label }) => ({
            label,
            run: () => apply([[namedFilter, name]]),
          }))}
          onPick={start}
        />
      )}
    </Panel>
  )
}
