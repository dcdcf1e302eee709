import type { ReactNode } from 'react'

export function Grid({
  label,
  headers,
  children,
}: {
  label: string
  headers: string[]
  children: ReactNode
}): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="relative mt-2 overflow-x-auto rounded-lg border"
    >
      <table className="w-full text-left [&_td]:px-3 [&_td]:py-1.5 [&_td]:align-top">
        <thead className="bg-panel text-xs text-muted">
          <tr>
            {headers.map((header, at) => (
              <th key={at} scope="col" className="px-3 py-2 font-medium whitespace-nowrap first:w-14">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="[&>tr]:border-t">{children}</tbody>
      </table>
    </div>
  )
}
