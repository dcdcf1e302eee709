import { Download, Undo2, Upload, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { errorStyles } from '@/components/ui/input-styles'
import { byteCount, download, imageFormat, sizeText, toBase64 } from '../base64'
import { controlAttributes } from '../control-attributes'
import { addOnStyles, InputBox } from '../input-box'
import type { FieldInputProps } from '../props'
import { useEarlyEdit } from '../use-early-edit'
import { ImagePreview } from './image-preview'
import { placeholderFor } from './placeholder'

const largestUpload = 50_000_000

export function BytesInput(props: FieldInputProps): ReactNode {
  const { field, value, original, filled, href, compact, disabled, onChange } = props
  const [upload, setUpload] = useState<{ name: string; base64: string }>()
  const [fault, setFault] = useState<string>()
  const base64 = typeof value === 'string' ? value : undefined
  const unread = value === undefined && !!filled
  const name = upload?.base64 === base64 ? upload?.name : undefined
  const format = base64 && imageFormat(base64)
  const source = format ? `data:image/${format};base64,${base64}` : unread && href
  const preview = source && <ImagePreview source={source} compact={compact} />
  const replaced = value !== original && (typeof original === 'string' || (!!filled && value !== undefined))
  const stored = base64 === undefined ? unread && 'Stored file' : sizeText(byteCount(base64))

  async function take(file: File): Promise<void> {
    if (file.size > largestUpload)
      return setFault(`${file.name} is over ${sizeText(largestUpload)}, the limit for an upload.`)
    const read = await toBase64(file).catch(() => undefined)
    setFault(read === undefined ? `${file.name} could not be read.` : undefined)
    if (read === undefined) return
    setUpload({ name: file.name, base64: read })
    onChange(read)
  }

  function takeChosen(input: HTMLInputElement): void {
    if (input.files?.[0]) void take(input.files[0])
    // Lets the same file be chosen again after it was removed.
    input.value = ''
  }
  const chooser = useEarlyEdit(takeChosen)

  const action = (label: string, icon: ReactNode, onClick: () => void): ReactNode => (
    <button type="button" aria-label={label} title={label} className={addOnStyles} onClick={onClick}>
      {icon}
    </button>
  )

  return (
    <div className="min-w-0">
      <InputBox compact={compact}>
        {compact && preview}
        <span className="relative flex min-w-0 flex-1 items-center gap-2 self-stretch">
          {!disabled && !(compact && stored) && <Upload className="text-faint" />}
          {name && <span className="truncate">{name}</span>}
          <span className={stored ? 'shrink-0 text-muted' : 'truncate text-faint'}>
            {stored || placeholderFor(props, 'Choose or drop a file')}
          </span>
          <input
            type="file"
            title=""
            {...controlAttributes(props)}
            className="absolute inset-0 w-full opacity-0 enabled:cursor-pointer"
            ref={chooser}
            onChange={({ target }) => takeChosen(target)}
          />
        </span>
        {base64 &&
          action('Download', <Download />, () =>
            download(base64, name ?? `${field.name}.${format || 'bin'}`),
          )}
        {unread && href && (
          <a href={href} download aria-label="Download" title="Download" className={addOnStyles}>
            <Download />
          </a>
        )}
        {!disabled && replaced && action('Keep the stored file', <Undo2 />, () => onChange(original))}
        {!disabled && stored && !field.required && action('Remove the file', <X />, () => onChange(null))}
      </InputBox>
      {fault && (
        <p role="alert" className={errorStyles}>
          {fault}
        </p>
      )}
      {!compact && preview}
    </div>
  )
}
