/** A WebSocket, or a `BroadcastChannel`, a `MessagePort` or a worker. */
export type Channel = { send(data: string): unknown } | { postMessage(data: string): unknown };

/** Sends each event as JSON text. */
export async function broadcast(
  events: AsyncIterable<object>,
  channel: Channel,
  onFailure: (error: unknown) => void,
): Promise<void> {
  const send = async (data: string): Promise<unknown> =>
    "send" in channel ? channel.send(data) : channel.postMessage(data);
  // A channel that has closed must not end the run, as leaving the loop would.
  for await (const event of events) await send(JSON.stringify(event)).catch(onFailure);
}
