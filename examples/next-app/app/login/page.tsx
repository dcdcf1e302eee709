import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { signIn } from '@/lib/auth'

interface Props {
  searchParams: Promise<{ next?: string; failed?: string }>
}

const inputStyles = 'block w-full rounded border border-amber-300 bg-white p-2'

export default async function LoginPage({ searchParams }: Props): Promise<ReactNode> {
  const { next = '/', failed } = await searchParams

  async function submit(form: FormData): Promise<void> {
    'use server'
    const isIn = await signIn(String(form.get('email')), String(form.get('password')))
    if (!isIn) redirect(`/login?${new URLSearchParams({ next, failed: '1' })}`)
    redirect(/^\/\w/.test(next) ? next : '/')
  }

  return (
    <form action={submit} className="flex flex-col gap-4">
      <h1 className="text-3xl">Sign in</h1>
      {failed && <p>That email and password do not match.</p>}
      <label>
        Email <input name="email" type="email" required className={inputStyles} />
      </label>
      <label>
        Password <input name="password" type="password" required className={inputStyles} />
      </label>
      <button className="bg-amber-800 text-white rounded p-2">Sign in</button>
    </form>
  )
}
