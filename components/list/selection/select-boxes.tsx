import { useEffect, useSyncExternalStore, type ComponentProps, type ReactNode } from 'react'
import { Checkbox } from '@/components/ui/checkbox'
import { onDemand } from '@/components/ui/on-demand'
import { useStore } from '@/components/ui/store'
import type { Row } from '@/lib/model/wire/rows'
import { isSelected, type RowSelection } from './selection'
import type { SelectionBarProps } from './selection-bar'

const SelectionBar = onDemand(async () => (await import('./selection-bar')).SelectionBar)

/** The whole cell takes the click, so that a near miss does not open the record. */
function BoxCell(box: ComponentProps<typeof Checkbox>): ReactNode {
  return (
    <td className="w-9 border-b p-0 md:w-11">
      <label
        className="flex h-8.75 items-center pr-1 pl-4 select-none md:pl-6"
        onPointerEnter={SelectionBar.preload}
      >
        <Checkbox autoComplete="off" {...box} />
      </label>
    </td>
  )
}

export function RowBox({ selection, row }: { selection: RowSelection; row: Row }): ReactNode {
  const read = (): boolean => isSelected(selection.get(), row.key)
  const checked = useSyncExternalStore(selection.subscribe, read, read)
  useEffect(() => {
    const { shown } = selection
    shown.set(row.key, row)
    return () => void shown.delete(row.key)
  }, [selection, row])
  return (
    <BoxCell
      data-stop
      value={row.key}
      aria-label={`Select ${row.label}`}
      checked={checked}
      onChange={({ target, nativeEvent }) => {
        const ranged = nativeEvent instanceof MouseEvent && nativeEvent.shiftKey
        const boxes = ranged ? (target.closest('tbody')?.querySelectorAll('input') ?? []) : []
        selection.toggle(
          row,
          [...boxes].map(({ value }) => value),
        )
      }}
    />
  )
}

export function PageBox({ selection, rows }: { selection: RowSelection; rows: Row[] }): ReactNode {
  const selected = useStore(selection)
  const count = rows.filter(({ key }) => isSelected(selected, key)).length
  const whole = count === rows.length
  return (
    <BoxCell
      aria-label="Select this page"
      ref={(box) => void (box && (box.indeterminate = count > 0 && !whole))}
      checked={whole}
      onChange={() => selection.mark([...selection.shown.values()], !whole)}
    />
  )
}

export function SelectionSlot(props: SelectionBarProps): ReactNode {
  return useStore(props.selection).rows.size > 0 && <SelectionBar {...props} />
}
