import type { Metadata } from 'next'
import Link from 'next/link'
import type { ReactNode } from 'react'
import './globals.css'

export const metadata: Metadata = { title: 'Tea shop' }

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body className="bg-amber-50 text-stone-800">
        <nav aria-label="Shop" className="border-amber-200 flex justify-between border-b px-6 py-4">
          <Link href="/">Tea shop</Link>
          {/* The panel is a document of its own, so this is a plain link. */}
          <a href="/admin">Staff</a>
        </nav>
        <main className="mx-auto flex max-w-sm flex-col gap-4 p-6">{children}</main>
      </body>
    </html>
  )
}
