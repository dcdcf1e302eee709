import { useState, type ReactNode } from 'react'

/** Shows nothing if the bytes turn out not to be an image. */
export function ImagePreview({ source, compact }: { source: string; compact?: boolean }): ReactNode {
  const [failed, setFailed] = useState<string>()
  if (failed === source) return null
  return (
    <img
      // The error may have come before React was listening.
      ref={(image) => void (image?.complete && !image.naturalWidth && setFailed(source))}
      src={source}
      alt="Preview"
      loading="lazy"
      onError={() => setFailed(source)}
      className={
        compact
          ? 'size-6 shrink-0 rounded-sm object-cover'
          : 'mt-2 max-h-20 min-h-8 max-w-full min-w-8 rounded-md border object-contain'
      }
    />
  )
}
