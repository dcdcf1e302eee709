import { clsx } from 'clsx'
import { ArchiveRestore, ChevronDown, Eye, Link2, Pencil, Plus, Trash2, Unlink } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { useModel } from '@/components/shell/model-context'
import { Button } from '@/components/ui/button'
import { inSentence } from '@/components/ui/wording'
import { findField, getEntity, getRelation } from '@/lib/model/entities/lookup'
import type { EntryChange } from '@/lib/model/wire/history'
import { MemberList } from './member-list'
import { MentionView } from './mention-view'

const marks = {
  create: <Plus role="img" aria-label="Created" className="text-success-ink" />,
  update: <Pencil role="img" aria-label="Changed" className="text-faint" />,
  delete: <Trash2 role="img" aria-label="Deleted" className="text-danger-ink" />,
  reveal: <Eye role="img" aria-label="Revealed" className="text-faint" />,
  restore: <ArchiveRestore role="img" aria-label="Restored" className="text-success-ink" />,
  link: <Link2 className="text-success-ink" />,
  unlink: <Unlink className="text-danger-ink" />,
}

/** What an update changed shows at once. A whole row, created or deleted, shows when asked for. */
export function ChangeView({ change }: { change: EntryChange }): ReactNode {
  const entity = getEntity(useModel(), change.row.entity)
  const [expanded, setExpanded] = useState(false)
  const isSoft = 'members' in change && !!change.soft
  const isWhole = !isSoft && (change.action === 'create' || change.action === 'delete')
  return (
    <div className="flex gap-2">
      <span className="flex h-5 items-center *:size-3.5">
        {marks[isSoft && change.action === 'update' ? 'restore' : change.action]}
      </span>
      <div className="min-w-0 flex-1">
        <div className="flex items-start gap-2">
          <p className="min-w-0 flex-1 wrap-anywhere">
            <span className="text-muted">{entity.title}</span> <MentionView mention={change.row} />
            {change.action === 'reveal' && (
              <span className="text-muted">
                : {change.members.map(({ name }) => findField(entity, name)?.label).join()}
              </span>
            )}
            {'target' in change && (
              <>
                <span className="text-muted">: {change.action === 'link' ? 'added' : 'removed'} </span>
                <MentionView mention={change.target} />
                <span className="text-muted">
                  {change.action === 'link' ? ' to ' : ' from '}
                  {inSentence(getRelation(entity, change.relation).label)}
                </span>
              </>
            )}
          </p>
          {isWhole && (
            <Button
              size="sm"
              variant="ghost"
              className="-my-1 -mr-2 font-normal"
              aria-expanded={expanded}
              onClick={() => setExpanded(!expanded)}
            >
              Values
              <ChevronDown className={clsx('size-3.5', expanded && 'rotate-180')} />
            </Button>
          )}
        </div>
        {'members' in change && change.action !== 'reveal' && (expanded || !isWhole) && (
          <MemberList entity={entity} members={change.members} isUpdate={!isWhole} />
        )}
      </div>
    </div>
  )
}
