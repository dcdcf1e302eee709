import { clsx } from 'clsx'
import { Undo2, Upload, X } from 'lucide-react'
import { useEffect, useId, useRef, type ReactNode } from 'react'
import { withBase } from '@/components/navigation/base-path'
import { errorStyles } from '@/components/ui/input-styles'
import { isFileField, type FileField } from '@/lib/model/entities/file-fields'
import { fileAddress } from '@/lib/model/wire/files'
import { controlAttributes } from '../control-attributes'
import { addOnStyles, InputBox, hoverOnlyStyles } from '../input-box'
import { ImagePreview } from '../inputs/image-preview'
import { placeholderFor } from '../inputs/placeholder'
import type { FieldInputProps } from '../props'
import { useEarlyEdit } from '../use-early-edit'
import { FileLink, looksLikeImage } from './file-link'
import { cancelUpload, upload, useTransfer, type Transfer } from './uploads'

function Progress({ name, progress }: Transfer): ReactNode {
  const percent = Math.floor(progress * 100)
  return (
    <>
      <bdi className="truncate text-muted">{name}</bdi>
      <span className="ml-auto shrink-0 text-xs text-muted tabular-nums">{percent}%</span>
      <span
        role="progressbar"
        aria-label={`Uploading ${name}`}
        aria-valuenow={percent}
        className="absolute bottom-0 left-0 h-0.5 rounded-full bg-accent transition-[width]"
        style={{ width: `${percent}%` }}
      />
    </>
  )
}

interface AddOnProps {
  label: string
  icon: ReactNode
  onHoverOnly?: boolean
  onClick: () => void
}

const AddOn = ({ label, icon, onHoverOnly, onClick }: AddOnProps): ReactNode => (
  <button
    type="button"
    aria-label={label}
    title={label}
    className={clsx(addOnStyles, 'relative', onHoverOnly && hoverOnlyStyles)}
    onClick={onClick}
  >
    {icon}
  </button>
)

function Chooser(props: FieldInputProps & { field: FileField }): ReactNode {
  const { field, value, original, compact, disabled, onChange } = props
  const ownId = useId()
  const id = props.id ?? ownId
  const transfer = useTransfer(id)
  const busy = transfer && !transfer.fault
  const path = typeof value === 'string' ? value : ''
  const rowKey = value === original ? props.rowKey : undefined
  const latest = useRef(onChange)
  useEffect(() => void (latest.current = onChange))

  function take(input: HTMLInputElement): void {
    if (input.files?.[0]) upload(id, field.file, input.files[0], (uploaded) => latest.current(uploaded))
    // Lets the same file be chosen again after it was removed.
    input.value = ''
  }
  const chooser = useEarlyEdit(take)

  function settle(next?: FieldInputProps['value']): void {
    cancelUpload(id)
    if (next !== undefined) onChange(next)
    chooser.current?.focus()
  }

  return (
    <div className="min-w-0">
      <InputBox compact={compact}>
        <input
          type="file"
          title=""
          accept={field.file.types?.join()}
          {...controlAttributes(props)}
          className="absolute inset-0 w-full opacity-0 enabled:cursor-pointer"
          ref={chooser}
          onChange={({ target }) => take(target)}
        />
        <span className="flex min-w-0 flex-1 items-center gap-2">
          {busy ? (
            <Progress {...transfer} />
          ) : path ? (
            <FileLink file={field.file} path={path} rowKey={rowKey} plain={!compact} className="relative" />
          ) : (
            !disabled && (
              <>
                <Upload className="shrink-0 text-faint" />
                <span className="truncate text-faint">
                  {placeholderFor(props, compact ? 'Choose a file' : 'Choose or drop a file')}
                </span>
              </>
            )
          )}
        </span>
        {busy && <AddOn label="Cancel the upload" icon={<X />} onClick={() => settle()} />}
        {!busy && !disabled && (
          <>
            {path && (
              <span
                aria-hidden
                className={clsx(
                  'shrink-0 px-1 text-xs font-medium text-accent-ink',
                  compact && hoverOnlyStyles,
                )}
              >
                {compact ? <Upload className="text-faint" /> : 'Replace'}
              </span>
            )}
            {original && value !== original && (
              <AddOn
                label="Keep the stored file"
                icon={<Undo2 />}
                onHoverOnly={compact}
                onClick={() => settle(original)}
              />
            )}
            {path && !field.required && (
              <AddOn
                label="Remove the file"
                icon={<X />}
                onHoverOnly={compact}
                onClick={() => settle(null)}
              />
            )}
          </>
        )}
      </InputBox>
      {transfer?.fault && (
        <p role="alert" className={clsx(errorStyles, 'wrap-break-word', compact && 'px-2 pb-1')}>
          <bdi>{transfer.name}</bdi> was not uploaded. {transfer.fault}
        </p>
      )}
      {!compact && looksLikeImage(path) && (
        <ImagePreview source={withBase(fileAddress(field.file, path, rowKey))} />
      )}
    </div>
  )
}

export const FileInput = ({ field, ...props }: FieldInputProps): ReactNode =>
  isFileField(field) && <Chooser {...props} field={field} />
