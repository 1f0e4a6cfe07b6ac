// The simulator in a process of its own. A question "TOKENS DELAY" gets that many tokens, that many milliseconds apart.
// With a third number, no answer begins until that many have been asked for.
import { startSimulator } from "../../e2e/simulator/index.ts";

const waiting: (() => void)[] = [];

function untilAllHaveAsked(count: number): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === count) for (const begin of waiting.splice(0)) begin();
  });
}

const vendor = await startSimulator();
vendor.reply(({ question }) => {
  const [tokens = 1, delayMs = 0, together] = question.split(" ").map(Number);
  vendor.requests.length = 0;
  const after = together ? untilAllHaveAsked(together) : undefined;
  return { text: Array.from({ length: tokens }, () => "tok "), delayMs, after };
});
console.log(`ready at ${vendor.url}`);
