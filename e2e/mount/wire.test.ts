import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { chunksOf } from '@/lib/server/api/chunks'
import { inScript, putTogether, takeApart } from '@/mount/page/late-values'

test('promises in props arrive in their places, and one that never comes is rejected', async () => {
  const { text, late } = takeApart({ widgets: [{ body: Promise.resolve(7) }], report: Promise.resolve(8) })
  const { value, receive, end } = putTogether<{ widgets: { body: unknown }[]; report: unknown }>(
    JSON.parse(text),
  )
  receive([0, await late[0]])
  end()
  await expect(value.widgets[0].body).resolves.toBe(7)
  await expect(value.report).rejects.toThrow('broken off')
})

test('stored text stays text in a script', () => {
  const json = '{"__proto__":"</script><!--\\"\u2028"}'
  expect(inScript(json)).not.toContain('<')
  expect(JSON.stringify(runInNewContext(inScript(json)))).toBe(json)
})

test('a body that the host has cut short is refused', async () => {
  const request = new Request('http://localhost', {
    method: 'POST',
    body: 'a,b',
    headers: { 'content-length': '9' },
  })
  const chunks = chunksOf(request, 100, 'Too large')
  await chunks.next()
  await expect(chunks.next()).rejects.toThrow("Only 3 of the request's 9 bytes")
})
