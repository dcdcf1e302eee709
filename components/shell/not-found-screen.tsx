'use client'

import { SearchX } from 'lucide-react'
import type { ReactNode } from 'react'
import { usePathname } from '@/components/navigation/router'
import { buttonStyles } from '@/components/ui/button'
import { Link } from '@/components/ui/link'
import { inSentence } from '@/components/ui/wording'
import { findEntity } from '@/lib/model/entities/lookup'
import { listAddress } from '@/lib/model/wire/addresses'
import { matchEntities } from './match'
import { useModel } from './model-context'
import { ProblemScreen } from './problem-screen'

export function NotFoundScreen(): ReactNode {
  const model = useModel()
  const [, name = ''] = usePathname().split('/')
  const entity = findEntity(model, name)
  const nearest = entity ?? matchEntities(model.entities, name)[0]
  return (
    <ProblemScreen
      heading="Not found"
      icon={<SearchX />}
      title={entity ? `There is no such ${inSentence(entity.title)}` : 'There is no such page'}
      action={
        nearest && (
          <Link href={listAddress(nearest.name)} className={buttonStyles({ variant: 'primary' })}>
            Go to {inSentence(nearest.plural)}
          </Link>
        )
      }
    >
      {entity
        ? 'It may have been deleted, or the address may be mistyped.'
        : 'No entity has the name in this address.'}
    </ProblemScreen>
  )
}
