// The simulator in a process of its own. A question "TOKENS DELAY" gets that many tokens, that many milliseconds apart.
import { startSimulator } from "../../e2e/simulator/index.ts";

const vendor = await startSimulator();
vendor.reply(({ question }) => {
  const [tokens = 1, delayMs = 0] = question.split(" ").map(Number);
  vendor.requests.length = 0;
  return { text: Array.from({ length: tokens }, () => "tok "), delayMs };
});
console.log(`ready at ${vendor.url}`);
