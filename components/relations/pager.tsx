import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '@/components/ui/icon-button'
import { formatCount, formatTotal } from '@/components/ui/wording'
import type { Total } from '@/lib/model/wire/rows'

interface Props {
  name: string
  prefix?: string
  page: number
  size: number
  total: Total
  onTurn: (page: number) => void
}

/** Every row before a page has to be loaded to show it, which bounds how far one can jump. */
const farthestJump = 5000

export function Pager({ name, prefix, page, size, total, onTurn }: Props): ReactNode {
  if (total.exact && total.count <= size) return null
  const last = total.exact ? Math.ceil(total.count / size) - 1 : Infinity
  const end = total.exact ? Math.min((page + 1) * size, total.count) : (page + 1) * size
  const button = (label: string, to: number, icon: ReactNode): ReactNode => {
    const isIdle = to === page || to < 0 || to > last
    return (
      <IconButton label={label} aria-disabled={isIdle} onClick={() => isIdle || onTurn(to)}>
        {icon}
      </IconButton>
    )
  }
  return (
    <div role="group" aria-label={`Pages of ${name}`} className="ml-auto flex items-center">
      <span className="mr-2 text-muted tabular-nums">
        {prefix}
        {formatCount(page * size + 1)}–{formatCount(end)} of {formatTotal(total)}
      </span>
      {last > 1 && button('First page', 0, <ChevronsLeft />)}
      {button('Previous page', page - 1, <ChevronLeft />)}
      {button('Next page', page + 1, <ChevronRight />)}
      {last > 1 && total.exact && total.count <= farthestJump && button('Last page', last, <ChevronsRight />)}
    </div>
  )
}
