import { logOutput } from "../../lib/core/log.ts";

// Through the console, each line belongs to the test that is running.
logOutput.write = (line) => console.error(line.trimEnd());
