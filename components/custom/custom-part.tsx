'use client'

import { clsx } from 'clsx'
import { useRef, type ReactNode } from 'react'
import { cardStyles } from '@/components/home/card-styles'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { Skeleton } from '@/components/ui/skeleton'
import type { CustomPart } from '@/lib/model/wire/custom'
import { CustomView } from './custom-view'
import { keepFromForm, useContents } from './use-contents'

interface Props {
  part: CustomPart
  /** For the user's component. */
  props?: object
}

/** The body of a page, a panel or a widget. */
export function CustomBody({ part, props }: Props): ReactNode {
  return (
    <CustomView<object>
      name={part.component}
      waiting={<Skeleton className="my-2.5 h-4 w-3/5" />}
      failed={({ message, retry }) => (
        <Notice
          tone="danger"
          action={
            <Button size="sm" onClick={retry}>
              Try again
            </Button>
          }
        >
          {message}
        </Notice>
      )}
    >
      {(View) => <View {...props} />}
    </CustomView>
  )
}

export function CustomCard({ className, ...body }: Props & { className?: string }): ReactNode {
  const { title, help } = body.part
  const card = useRef<HTMLElement>(null)
  useContents(card, keepFromForm)
  return (
    <section ref={card} aria-label={title} className={clsx(cardStyles, 'min-w-0 px-4 py-3', className)}>
      <div className="pb-2 wrap-anywhere">
        <h2 className="font-semibold">{title}</h2>
        {help && <p className="text-xs text-faint">{help}</p>}
      </div>
      <CustomBody {...body} />
    </section>
  )
}
