// The usual way to relay a model's stream from Next: Vercel's AI SDK, with no database and no sign-in.
import { createOpenAICompatible } from "@ai-sdk/openai-compatible";
import { streamText } from "ai";

const vendor = createOpenAICompatible({
  name: "simulator",
  baseURL: process.env.VENDOR_URL,
  apiKey: process.env.VENDOR_KEY,
  includeUsage: true,
});

export async function POST(request) {
  const { input, history = [] } = await request.json();
  const messages = [...history, { role: "user", content: input }];
  return streamText({ model: vendor("gpt-4o"), messages }).toUIMessageStreamResponse();
}
