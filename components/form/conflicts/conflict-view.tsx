import type { ReactNode } from 'react'
import { UnseenEditList } from '@/components/confirm/unseen-edit-list'
import { FieldValue } from '@/components/fields/field-value'
import { InertHtml } from '@/components/fields/rich-text/inert-html'
import { viewName } from '@/components/fields/view-name'
import { Badge } from '@/components/ui/badge'
import { inSentence } from '@/components/ui/wording'
import type { Value } from '@/lib/model/wire/values'
import { cellName, entityOf, own, rowOf, viaOf } from '../draft/cells'
import {
  isLost,
  myValue,
  type ChangedRow,
  type Conflict,
  type EditedRemoval,
  type LostRow,
} from '../draft/conflicts'
import { nameOf, pickLabel } from '../draft/labels'
import { isRelation, type Member } from '../draft/members'
import { leftBehind } from '../draft/recreate'
import type { Choices, Side } from '../draft/resolve'
import { useSession } from '../session/use-session'
import { canRecreate } from './questions'
import { SideOption } from './side-option'

interface Props<T> {
  conflict: T
  choices: Choices
  onChoose: (cell: string, side: Side) => void
}

const pairStyles = 'grid gap-2 sm:grid-cols-2'

function optionFor(
  { choices, onChoose }: Props<Conflict>,
  cell: string,
  side: Side,
): { name: string; checked: boolean; onChoose: () => void } {
  return { name: cell, checked: choices[cell] === side, onChoose: () => onChoose(cell, side) }
}

function Shown({ member, value }: { member: Member; value: Value }): ReactNode {
  const session = useSession()
  if (value === null) return <span className="text-muted italic">empty</span>
  if (isRelation(member)) return pickLabel(session, member, String(value))
  // The difference may lie in markup that does not show, so the source follows.
  if (viewName(member) === 'richText' && value !== '')
    return (
      <>
        <InertHtml html={String(value)} />
        <code className="mt-2 block border-t pt-1 font-mono text-xs text-muted">{String(value)}</code>
      </>
    )
  // A list cuts long text short, and the difference may lie in its last word.
  const isText = ['string', 'longText', 'markdown', 'email', 'url', 'json'].includes(viewName(member))
  return isText && value !== '' ? String(value) : <FieldValue field={member} value={value} />
}

function Alike({ conflict: { alike, cells } }: { conflict: ChangedRow }): ReactNode {
  return alike.map((member) => (
    <div key={member.name} className="wrap-anywhere">
      They too changed <span className="font-medium">{member.label}</span> to{' '}
      <Shown member={member} value={own(cells, member.name) ?? null} />.{' '}
      <span className="text-muted">If yours should come on top of theirs, go back to the form.</span>
    </div>
  ))
}

function Removal(props: Props<EditedRemoval>): ReactNode {
  const session = useSession()
  const { id, edits } = props.conflict
  const cell = cellName({ id, name: '' })
  const unlinks = viaOf(session, id)?.removal !== 'delete'
  const isDropped = !rowOf(session.draft, id).removed
  return (
    <>
      <UnseenEditList edits={edits} />
      <div role="radiogroup" aria-label="What to do" className={pairStyles}>
        <SideOption title="Keep it" disabled={isDropped} {...optionFor(props, cell, 'theirs')}>
          {isDropped
            ? 'It no longer applies. To keep it, go back to the form.'
            : 'It stays, with their changes.'}
        </SideOption>
        <SideOption
          title={unlinks ? 'Unlink it anyway' : 'Delete it anyway'}
          {...optionFor(props, cell, 'mine')}
        >
          {unlinks ? 'It leaves this record, with their changes.' : 'Their changes go with it.'}
        </SideOption>
      </div>
    </>
  )
}

function Changed(props: Props<ChangedRow>): ReactNode {
  const session = useSession()
  const { id, lines, alike, cells } = props.conflict
  if (!lines.length && !alike.length)
    return <p className="text-muted">Nothing that they saved clashes with your changes.</p>
  return lines.map(({ member, claim }) => {
    const cell = cellName({ id, name: member.name })
    const isUntouched = claim === 'theirs' && session.edits[cell] === undefined
    return (
      <div key={cell} role="radiogroup" aria-label={member.label}>
        <p className="mb-1 font-medium">
          {member.label}
          {isUntouched && <span className="font-normal text-muted"> · only they changed this</span>}
        </p>
        <div className={pairStyles}>
          <SideOption title="Theirs" disabled={claim === 'dropped'} {...optionFor(props, cell, 'theirs')}>
            <Shown member={member} value={own(cells, member.name) ?? null} />
          </SideOption>
          <SideOption title="Mine" {...optionFor(props, cell, 'mine')}>
            {claim === 'dropped' ? (
              'Dropped, since it no longer applies'
            ) : (
              <Shown member={member} value={myValue(session, id, member)} />
            )}
          </SideOption>
        </div>
      </div>
    )
  })
}

function Lost(props: Props<LostRow>): ReactNode {
  const session = useSession()
  const { id, kind } = props.conflict
  const cell = cellName({ id, name: '' })
  const missing = leftBehind(session, id).map(({ label }) => inSentence(label))
  return (
    <div role="radiogroup" aria-label="What to do" className={pairStyles}>
      <SideOption title="Drop my edit" {...optionFor(props, cell, 'theirs')}>
        {kind === 'deleted' ? 'It stays deleted.' : 'It stays where they put it.'}
      </SideOption>
      {canRecreate(session, id) && (
        <SideOption
          title={kind === 'deleted' ? 'Create it again' : 'Add a copy here'}
          {...optionFor(props, cell, 'mine')}
        >
          As a new {inSentence(entityOf(session, id).title)}, with what this form holds.
          {missing.length > 0 && (
            <span className="mt-1 block text-warning-ink">
              Some or all of its {new Intl.ListFormat('en-GB').format(missing)} will be missing.
              {kind === 'deleted' && ' Undoing the delete, from Activity, brings back everything.'}
            </span>
          )}
        </SideOption>
      )}
    </div>
  )
}

const happenings = {
  changed: 'Changed',
  edited: 'Changed, and you removed it',
  deleted: 'Deleted',
  moved: 'Moved elsewhere',
}

export function ConflictView({ conflict, ...props }: Props<Conflict>): ReactNode {
  const session = useSession()
  const { id, kind } = conflict
  const { title } = entityOf(session, id)
  const name = nameOf(session, id)
  return (
    <section aria-label={`${title} ${name}`} className="rounded-lg border">
      <h3 className="flex h-9 items-center gap-2 rounded-t-lg border-b bg-panel px-3">
        <span className="min-w-0 truncate">
          <span className="text-muted">{title}</span> <span className="font-medium">{name}</span>
        </span>
        <Badge tone={isLost(conflict) ? 'danger' : 'warning'}>
          {rowOf(session.draft, id).state === 'new' ? 'They added one too' : happenings[kind]}
        </Badge>
      </h3>
      <div className="flex flex-col gap-3 p-3">
        {conflict.kind === 'changed' && <Alike conflict={conflict} />}
        {conflict.kind === 'changed' && <Changed conflict={conflict} {...props} />}
        {conflict.kind === 'edited' && <Removal conflict={conflict} {...props} />}
        {isLost(conflict) && <Lost conflict={conflict} {...props} />}
      </div>
    </section>
  )
}
