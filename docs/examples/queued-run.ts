// Queues a question for a server or a worker on the same database, and waits for the answer.
import { connect, queueRun } from "switchboard/server";

const database = await connect();
const pending = await queueRun({ input: "Write the weekly report.", queue: { name: "reports", tries: 5 } });
pending.onSuccess((run) => console.log(run.text)).onFailure((run) => console.error(run.error?.message));
await pending.result();
await database.close();
