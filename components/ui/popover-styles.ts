/** For the parts of any Base UI popup: menu, combobox or popover. */
export const positionerStyles = 'z-50 outline-none'

export const popupStyles =
  'max-w-(--available-width) animate-appear rounded-lg border bg-raised text-sm text-ink shadow-popup outline-none'

export const itemStyles =
  'flex min-h-8 cursor-default items-center gap-2 rounded-md px-2 outline-none select-none data-disabled:text-faint data-highlighted:bg-selected'

export const groupLabelStyles = 'px-2 pt-2 pb-1 text-xs font-medium text-faint'

export const backdropStyles = 'fixed inset-0 z-40 animate-appear bg-backdrop'
