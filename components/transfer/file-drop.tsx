import { FileSpreadsheet } from 'lucide-react'
import type { ReactNode } from 'react'
import { withBase } from '@/components/navigation/base-path'
import { EmptyState } from '@/components/ui/empty-state'
import { linkInTextStyles } from '@/components/ui/link-styles'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import { FileButton } from './file-button'

export function FileDrop({ entity, onFile }: { entity: Entity; onFile: (file: File) => void }): ReactNode {
  const action = (
    <FileButton variant="primary" onFile={onFile}>
      Choose a file
    </FileButton>
  )
  return (
    <div>
      <div className="rounded-lg border border-dashed border-line-strong bg-panel">
        <EmptyState icon={<FileSpreadsheet />} title="Drop a CSV or Excel file here" action={action}>
          You will see what it would change before anything is stored.
        </EmptyState>
      </div>
      <p className="mt-3 text-muted">
        The file needs a row of column names. A row with the key of an existing {inSentence(entity.title)}{' '}
        updates it, and any other row creates one. To start from what is there,{' '}
        <a href={withBase(`/api/export/${entity.name}?format=csv`)} download className={linkInTextStyles}>
          export all {inSentence(entity.plural)}
        </a>
        .
      </p>
    </div>
  )
}
