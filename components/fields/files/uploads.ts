import { bareFailure } from '@/components/api/failures'
import { signInAgain } from '@/components/api/sign-in-again'
import { withBase } from '@/components/navigation/base-path'
import { createStore, useStore } from '@/components/ui/store'
import { tooLargeMessage, uploadAddress, type FileSettings, type Upload } from '@/lib/model/wire/files'
import type { Problem } from '@/lib/model/wire/refusal'

export interface Transfer {
  name: string
  /** From 0 to 1. */
  progress: number
  /** Why it failed. Until then it is under way. */
  fault?: string
  cancel(): void
}

/** By the id of their input. They live outside it, since it may leave the screen with its tab or its row. */
const transfers = createStore<ReadonlyMap<string, Transfer>>(new Map())

function put(id: string, transfer?: Transfer): void {
  const next = new Map(transfers.get())
  if (transfer) next.set(id, transfer)
  else next.delete(id)
  transfers.set(next)
}

function faultIn({ status, response }: XMLHttpRequest): string {
  const reply: { errors?: Problem[] } | null = response
  if (status === 0) return 'Inlay cannot be reached. Check the connection, then choose the file again.'
  return reply?.errors?.[0]?.message ?? bareFailure(status).message
}

export function cancelUpload(id: string): void {
  transfers.get().get(id)?.cancel()
  put(id)
}

export const cancelUploads = (): void => [...transfers.get().keys()].forEach(cancelUpload)

/** Uses XMLHttpRequest, since `fetch` tells nothing of an upload's progress. */
export function upload(id: string, settings: FileSettings, file: File, done: (path: string) => void): void {
  cancelUpload(id)
  const request = new XMLHttpRequest()
  const cancel = (): void => request.abort()
  const isCurrent = (): boolean => transfers.get().get(id)?.cancel === cancel
  const report = (state: Pick<Transfer, 'progress' | 'fault'>): void =>
    put(id, { name: file.name, cancel, ...state })
  if (file.size > settings.maxBytes) return report({ progress: 0, fault: tooLargeMessage(settings) })

  async function finish(): Promise<void> {
    const renewed = request.status === 401 && (await signInAgain())
    if (!isCurrent()) return
    if (renewed) return upload(id, settings, file, done)
    if (request.status !== 201) return report({ progress: 0, fault: faultIn(request) })
    const { path }: Upload = request.response
    try {
      done(path)
    } finally {
      put(id)
    }
  }
  request.upload.onprogress = ({ loaded, total }) =>
    isCurrent() && report({ progress: loaded / (total || 1) })
  request.onload = request.onerror = finish
  request.open('POST', withBase(uploadAddress(settings, file.name)))
  request.responseType = 'json'
  request.setRequestHeader('content-type', 'application/octet-stream')
  report({ progress: 0 })
  request.send(file)
}

const underWay = (all: ReadonlyMap<string, Transfer>): Transfer[] =>
  [...all.values()].filter(({ fault }) => !fault)

export const useTransfer = (id: string): Transfer | undefined => useStore(transfers).get(id)

export const useUploads = (): Transfer[] => underWay(useStore(transfers))

/** Waits until no upload is under way. Gives a message for each that failed meanwhile. */
export function uploadsEnded(): Promise<string[]> {
  const earlier = new Set(transfers.get().values())
  return new Promise((resolve) => {
    const check = (): void => {
      if (underWay(transfers.get()).length > 0) return
      stop()
      const failed = [...transfers.get().values()].filter((transfer) => !earlier.has(transfer))
      resolve(failed.map(({ name, fault }) => `${name} was not uploaded. ${fault}`))
    }
    const stop = transfers.subscribe(() => queueMicrotask(check))
    check()
  })
}
