/** For formatted text, whose elements carry no class of their own. */
export const proseStyles = [
  'space-y-2 overflow-x-auto wrap-anywhere',
  '[&_:is(h1,h2,h3,h4,h5,h6)]:font-semibold [&_h1]:text-xl [&_h2]:text-lg [&_h3]:text-base',
  '[&_:is(ul,ol)]:pl-5 [&_ol]:list-decimal [&_ul]:list-disc',
  '[&_blockquote]:border-l-2 [&_blockquote]:pl-3 [&_blockquote]:text-muted',
  '[&_code]:text-xs [&_pre]:rounded [&_pre]:bg-hover [&_pre]:p-2',
  '[&_:is(th,td)]:border [&_:is(th,td)]:px-2 [&_:is(th,td)]:py-1',
].join(' ')
