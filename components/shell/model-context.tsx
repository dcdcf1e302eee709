'use client'

import { createContext, use, type ReactNode } from 'react'
import type { Model } from '@/lib/model/entities/types'

const ModelContext = createContext<Model | null>(null)

export function ModelProvider({ model, children }: { model: Model; children: ReactNode }): ReactNode {
  return <ModelContext value={model}>{children}</ModelContext>
}

export function useModel(): Model {
  const model = use(ModelContext)
  if (!model) throw new Error('useModel needs a ModelProvider above it')
  return model
}
