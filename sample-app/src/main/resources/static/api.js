// Requests to the server. A failure throws an error with the problem's detail and status.
export const pathOf = name => `networks/${encodeURIComponent(name)}`;

export async function call(method, path, body) {
  const isFile = body instanceof File;
  const reply = await fetch(`api/${path}`, {
    method,
    headers: { 'Content-Type': isFile ? 'application/xml' : 'application/json' },
    body: isFile ? body : body && JSON.stringify(body),
  });
  if (!reply.ok) throw Object.assign(new Error((await reply.json()).detail ?? reply.statusText), { status: reply.status });
  return reply.status === 204 ? null : reply.json();
}
