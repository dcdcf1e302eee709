/** For a link of the sidebar, which always has `aria-current`, if only as "false". */
export const navLinkStyles =
  'flex h-7 min-w-0 items-center gap-2 rounded-md px-2 text-muted -outline-offset-2 not-aria-[current=false]:bg-selected not-aria-[current=false]:font-medium not-aria-[current=false]:text-ink hover:bg-hover hover:text-ink pointer-coarse:h-9'
