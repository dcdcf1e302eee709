import { useRef, type ReactNode } from 'react'
import { Button, type ButtonProps } from '@/components/ui/button'

export function FileButton({ onFile, ...props }: ButtonProps & { onFile: (file: File) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null)
  return (
    <>
      <Button {...props} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        accept=".csv,.tsv,.txt,.xlsx,text/csv"
        onChange={({ target }) => {
          const [file] = target.files ?? []
          if (file) onFile(file)
          // Or the same file, once mended, could not be chosen again.
          target.value = ''
        }}
      />
    </>
  )
}
