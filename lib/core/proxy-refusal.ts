/** Words an error that has none of Switchboard's own in its body, and so came from something in front of it. */
export function describeProxyRefusal(status: number): string {
  if (status === 413)
    return "A proxy in front of Switchboard refused the request for its size. Ask whoever runs it to raise its limit.";
  if (status === 502 || status === 503)
    return `A proxy could not reach Switchboard (${status}), which may be restarting. Try again in a moment.`;
  if (status === 504)
    return "A proxy stopped waiting for Switchboard (504). The work may still finish, so check before you try again.";
  if (status === 500) return "The server answered 500. Try again.";
  return `A proxy or firewall in front of Switchboard refused the request (${status}).`;
}
