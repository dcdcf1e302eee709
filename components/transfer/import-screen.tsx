'use client'

import { clsx } from 'clsx'
import { useEffect, useRef, useState, type DragEvent, type ReactNode } from 'react'
import { useLeaveGuard } from '@/components/shell/leave-guard'
import { useModel } from '@/components/shell/model-context'
import { PageHeader } from '@/components/shell/page-header'
import { Notice } from '@/components/ui/notice'
import { getEntity } from '@/lib/model/entities/lookup'
import { listAddress } from '@/lib/model/wire/addresses'
import { ActionBar } from './action-bar'
import { ColumnMatcher } from './column-matcher'
import { Done } from './done'
import { FileCard } from './file-card'
import { FileDrop } from './file-drop'
import { Preview } from './preview'
import { ProblemTable } from './problem-table'
import { Questions, questionsOf } from './questions'
import { useImport, type Importer } from './use-import'

function Failure({ importer: { failure, file } }: { importer: Importer }): ReactNode {
  if (!failure) return null
  const inRows = failure.errors.some(({ row }) => row)
  const [first] = failure.errors
  return (
    <>
      <Notice tone="danger" title={failure.title}>
        {inRows
          ? 'The rows below were refused.'
          : first?.path[0] === 'encoding'
            ? 'Its encoding is not clear. Choose it above, or save the file as UTF-8.'
            : first?.message}
      </Notice>
      {inRows && <ProblemTable errors={failure.errors} fileName={file?.name ?? ''} />}
    </>
  )
}

export function ImportScreen({ name }: { name: string }): ReactNode {
  const entity = getEntity(useModel(), name)
  const importer = useImport(name)
  const { file, reply, running } = importer
  const [dragging, setDragging] = useState(false)
  const content = useRef<HTMLDivElement>(null)
  const step = reply?.mode
  useLeaveGuard(running?.mode === 'store')
  // The button that led to a step is gone in it.
  useEffect(() => {
    if (!step) return
    content.current?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }, [step])
  const questions = reply ? questionsOf(entity, reply.report, importer) : []
  const drag = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return
    event.preventDefault()
    setDragging(event.type === 'dragover')
    const [dropped] = event.dataTransfer.files
    if (event.type === 'drop' && dropped && running?.mode !== 'store') importer.choose(dropped)
  }
  return (
    <div
      onDragOver={drag}
      onDragLeave={drag}
      onDrop={drag}
      className={clsx('flex min-h-dvh flex-col', dragging && 'bg-accent-soft')}
    >
      <PageHeader title="Import" crumbs={[{ label: entity.plural, href: listAddress(name) }]} />
      <div
        ref={content}
        tabIndex={-1}
        className="flex w-full max-w-5xl flex-1 flex-col gap-5 px-4 py-5 outline-none! md:px-6"
      >
        {entity.noRollback && <Notice tone="warning">{entity.noRollback}</Notice>}
        {!file && !entity.noRollback && <FileDrop entity={entity} onFile={importer.choose} />}
        {file && step !== 'store' && <FileCard importer={importer} />}
        <Failure importer={importer} />
        {reply?.mode === 'inspect' && (
          <>
            <Questions questions={questions} importer={importer} />
            <ColumnMatcher report={reply.report} importer={importer} />
          </>
        )}
        {reply?.mode === 'preview' && !importer.failure?.errors.some(({ row }) => row) && (
          <Preview entity={entity} report={reply.report} fileName={file?.name ?? ''} />
        )}
        {reply?.mode === 'store' && <Done entity={entity} report={reply.report} again={importer.reset} />}
      </div>
      {file && step !== 'store' && (
        <ActionBar importer={importer} open={questions.filter(({ answer }) => answer === undefined).length} />
      )}
    </div>
  )
}
