// A conversation that outlives the script. Run it again with the id that it prints. Needs OPENAI_API_KEY.
import { Agent, defineTool, z } from "switchboard";
import { connect, createConversation, loadConversation } from "switchboard/server";

const orderStatus = defineTool({
  name: "order_status",
  description: "Says where an order is.",
  schema: z.object({ order: z.string() }),
  execute: ({ order }, { metadata }) => `Order ${order} (ticket ${metadata.ticket}) left the warehouse today.`,
});

class Support extends Agent {
  static model = "gpt-4o";
  static tools = [orderStatus];
}

const database = await connect();
const id = process.argv[2];
const conversation = id
  ? await loadConversation(Support, id)
  : await createConversation(Support, { metadata: { ticket: "T-12" } });
const { text } = await conversation.ask(id ? "When did you say it left?" : "Where is order 789?");
console.log(`${text}\n${conversation.id}`);
await database.close();
