'use client'

import { clsx } from 'clsx'
import { ExternalLink, Paperclip } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { withBase } from '@/components/navigation/base-path'
import { isWebAddress } from '@/lib/model/wire/addresses'
import { fileAddress, nameIn, type FileSettings } from '@/lib/model/wire/files'
import { newTab } from '../addresses'

export const looksLikeImage = (path: string): boolean =>
  !isWebAddress(path) && /\.(a?png|jpe?g|gif|webp|avif|bmp)$/i.test(path)

function Thumbnail({ source }: { source: string }): ReactNode {
  const [failed, setFailed] = useState(false)
  if (failed) return <Paperclip className="shrink-0 text-faint" />
  return (
    <img
      // The error may have come before React was listening.
      ref={(image) => void (image?.complete && !image.naturalWidth && setFailed(true))}
      src={source}
      alt=""
      loading="lazy"
      decoding="async"
      onError={() => setFailed(true)}
      className="size-5 shrink-0 rounded-sm object-cover"
    />
  )
}

interface Props {
  file: FileSettings
  path: string
  rowKey?: string
  /** Leaves the thumbnail out, where a larger preview is near. */
  plain?: boolean
  className?: string
}

/** A file by its name. One at a web address is only linked to: no page loads anything from another host. */
export function FileLink({ file, path, rowKey, plain, className }: Props): ReactNode {
  const outside = isWebAddress(path)
  const address = outside ? path : withBase(fileAddress(file, path, rowKey))
  const Icon = outside ? ExternalLink : Paperclip
  return (
    <a
      href={address}
      {...newTab}
      className={clsx(
        'inline-flex max-w-full min-w-0 items-center gap-1.5 rounded-xs align-middle hover:underline',
        className,
      )}
    >
      {looksLikeImage(path) && !plain ? (
        <Thumbnail key={address} source={address} />
      ) : (
        <Icon className="shrink-0 text-faint" />
      )}
      <bdi className="truncate">{outside ? path : nameIn(path)}</bdi>
    </a>
  )
}
