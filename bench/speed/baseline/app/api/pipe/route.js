// The floor: a route that hands the vendor's bytes on without reading them.
export async function POST(request) {
  const { input, history = [] } = await request.json();
  const messages = [...history, { role: "user", content: input }];
  const answer = await fetch(`${process.env.VENDOR_URL}/chat/completions`, {
    method: "POST",
    headers: { authorization: `Bearer ${process.env.VENDOR_KEY}`, "content-type": "application/json" },
    body: JSON.stringify({ model: "gpt-4o", messages, stream: true, stream_options: { include_usage: true } }),
  });
  return new Response(answer.body, { headers: { "content-type": "text/event-stream" } });
}
