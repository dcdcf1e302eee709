import { useState, type ReactNode } from 'react'
import { LabelledControl } from '@/components/actions/labelled-control'
import { request } from '@/components/api/request'
import { controlAttributes } from '@/components/fields/control-attributes'
import { Button } from '@/components/ui/button'
import { Checkbox } from '@/components/ui/checkbox'
import { inputStyles } from '@/components/ui/input-styles'
import { toast } from '@/components/ui/toast'
import { viewQuery, type SavedView } from '@/lib/model/wire/views'
import { useList } from '../list-context'

interface Props {
  /** Without it, the list as it is now becomes a new view. */
  view?: SavedView
  canShare: boolean
  onDone: () => void
  onCancel: () => void
}

export function ViewForm({ view, canShare, onDone, onCancel }: Props): ReactNode {
  const { entity, query } = useList()
  const [name, setName] = useState(view?.name ?? '')
  const [shared, setShared] = useState(!!view?.shared)
  const [replace, setReplace] = useState(!view)
  const [busy, setBusy] = useState(false)
  const [error, setError] = useState<string>()
  const all = `/api/views/${entity.name}`
  const showing = viewQuery(query)

  function attempt(work: Promise<unknown>, report: () => void): void {
    setBusy(true)
    work.then(
      () => {
        report()
        onDone()
      },
      ({ message }: Error) => {
        setError(message)
        setBusy(false)
      },
    )
  }

  function save(): void {
    const body = { name, shared, query: replace ? showing : undefined }
    attempt(request(view ? `${all}/${view.id}` : all, { method: view ? 'PATCH' : 'POST', body }), () =>
      toast(`Saved the view “${name.trim()}”`),
    )
  }

  function remove(gone: SavedView): void {
    const restore = (): void =>
      void request(all, { body: { name: gone.name, query: gone.query, shared: gone.shared } }).then(
        () => {
          toast('Undone')
          onDone()
        },
        ({ message }: Error) => toast(`Not undone. ${message}`, 'danger'),
      )
    attempt(request(`${all}/${gone.id}`, { method: 'DELETE' }), () =>
      toast(`Deleted the view “${gone.name}”`, 'success', { label: 'Undo', run: restore }),
    )
  }

  return (
    <form
      noValidate
      className="flex flex-col gap-3 p-3"
      onSubmit={(event) => {
        event.preventDefault()
        if (!busy) save()
      }}
    >
      <LabelledControl
        label="Name"
        error={error}
        help={view ? undefined : 'A view keeps the search, filters, sort and columns as they are now.'}
      >
        {(control) => (
          <input
            {...controlAttributes(control)}
            value={name}
            className={inputStyles()}
            onChange={({ target }) => setName(target.value)}
          />
        )}
      </LabelledControl>
      {view && view.query !== showing && (
        <label className="flex items-center gap-2">
          <Checkbox checked={replace} onChange={({ target }) => setReplace(target.checked)} />
          Replace it with the list as it is now
        </label>
      )}
      {canShare && (
        <label className="flex items-center gap-2">
          <Checkbox checked={shared} onChange={({ target }) => setShared(target.checked)} />
          Share with everyone
        </label>
      )}
      <div className="flex justify-end gap-1.5">
        {view && (
          <Button
            size="sm"
            variant="ghost"
            className="mr-auto -ml-2 text-danger-ink!"
            disabled={busy}
            onClick={() => remove(view)}
          >
            Delete
          </Button>
        )}
        <Button size="sm" variant="ghost" onClick={onCancel}>
          Cancel
        </Button>
        <Button size="sm" variant="primary" type="submit" busy={busy}>
          Save view
        </Button>
      </div>
    </form>
  )
}
