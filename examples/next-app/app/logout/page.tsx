import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { signOut } from '@/lib/auth'

async function submit(): Promise<void> {
  'use server'
  await signOut()
  redirect('/')
}

export default function LogoutPage(): ReactNode {
  return (
    <form action={submit}>
      <button className="bg-amber-800 text-white rounded p-2">Sign out</button>
    </form>
  )
}
