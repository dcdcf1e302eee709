'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { withBase } from '@/components/navigation/base-path'
import { useRouter } from '@/components/navigation/router'
import { Notice } from '@/components/ui/notice'
import type { Model } from '@/lib/model/entities/types'
import type { ReloadStatus } from '@/lib/model/wire/reload'
import { wouldLoseWork } from './leave-guard'

const retryMs = 500

/** Only a tab in sight listens, since a browser allows a host few connections. */
function useReloadStatus(): ReloadStatus | undefined {
  const [status, setStatus] = useState<ReloadStatus>()
  useEffect(() => {
    let events: EventSource | undefined
    const listen = (): void => {
      if (document.hidden) return events?.close()
      if (events && events.readyState !== EventSource.CLOSED) return
      events = new EventSource(withBase('/api/reload'))
      events.onmessage = ({ data }: MessageEvent<string>) => setStatus(JSON.parse(data))
    }
    listen()
    document.addEventListener('visibilitychange', listen)
    addEventListener('focus', listen)
    return () => {
      events?.close()
      document.removeEventListener('visibilitychange', listen)
      removeEventListener('focus', listen)
    }
  }, [])
  return status
}

/** Takes up a changed config or schema once that loses nothing typed. `version` is the one on screen. */
export function ReloadNotice({ version }: { version: number }): ReactNode {
  const router = useRouter()
  const status = useReloadStatus()
  const wanted = status?.version ?? version
  const [heldAt, setHeldAt] = useState<number>()

  useEffect(() => {
    if (wanted === version) return
    const stop = new AbortController()
    let timer: ReturnType<typeof setTimeout> | undefined
    const takeUp = (model?: Model): void => {
      if (stop.signal.aborted) return
      const isHeld = wouldLoseWork(model) || !!document.querySelector('[role=dialog], [role=alertdialog]')
      setHeldAt(isHeld ? wanted : undefined)
      if (isHeld) timer = setTimeout(() => takeUp(model), retryMs)
      else router.refresh()
    }
    void fetch(withBase('/api/model'), { signal: stop.signal })
      .then((response): Promise<Model> | undefined => (response.ok ? response.json() : undefined))
      .then(takeUp, () => takeUp())
    return () => {
      stop.abort()
      clearTimeout(timer)
    }
  }, [wanted, version, router])

  if (status?.problem) {
    return (
      <Notice
        tone="danger"
        title="The last change to the config or schema was not applied."
        className="m-3 mb-0"
      >
        <pre className="max-h-40 overflow-auto font-mono text-xs whitespace-pre-wrap" tabIndex={0}>
          {status.problem}
        </pre>
      </Notice>
    )
  }
  if (wanted === version || heldAt !== wanted) return null
  return (
    <Notice tone="accent" className="m-3 mb-0">
      The config or schema has changed. This page will follow once you have saved or discarded your work.
    </Notice>
  )
}
