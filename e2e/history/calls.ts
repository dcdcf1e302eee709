/** Calls a test's own server, under an Idempotency-Key if one is given. */
export async function call({ baseUrl }, method, address, body?, key?, headers = {}) {
  const response = await fetch(baseUrl + address, {
    method,
    body: JSON.stringify(body),
    headers: { ...headers, ...(key !== undefined && { 'idempotency-key': key }) },
  })
  const text = await response.text()
  const isJson = response.headers.get('content-type') === 'application/json'
  return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text }
}
