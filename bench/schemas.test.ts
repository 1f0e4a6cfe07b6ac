// Sends each schema in a folder to every simulated vendor, as a tool and as the schema of the answer.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { startSimulator } from "../e2e/simulator/index.ts";
import { runBare, simulatedModel, WIRE_MODELS } from "../e2e/support/bare-loop.ts";
import { answer, modeOf } from "../e2e/support/output-mode.ts";
import { compileJsonSchema } from "../lib/schemas/validate.ts";

const folder = process.env.SCHEMA_FOLDER;
if (!folder) throw new Error("Run this with: npm run check:schemas -- DIR");
const files = readdirSync(folder).filter((file) => file.endsWith(".json"));
if (files.length === 0) throw new Error(`There is no .json file in ${folder}.`);

const vendor = await startSimulator();
const modes: Record<string, Record<string, string>> = {};
afterAll(async () => {
  await vendor.close();
  console.table(modes);
});

test.each(files)("%s", async (file) => {
  const schema = compileJsonSchema(JSON.parse(readFileSync(path.join(folder, file), "utf8")));
  const tool = { name: "subject", description: "The tool under test.", parameters: schema, execute: () => null };
  for (const model of WIRE_MODELS.map((entry) => simulatedModel(vendor, entry))) {
    vendor.reply({ text: "Done." });
    const asTool = await runBare(model, { tools: [tool] });
    expect.soft(asTool.outcome, `${model.key}, as a tool`).toEqual({ status: "completed", finishReason: "stop" });

    vendor.reply(answer({}));
    const asOutput = await runBare(model, { output: { schema, maxRetries: 0 } });
    // The empty answer need not be valid: what counts is that the vendor took the request and replied.
    expect.soft(asOutput.outcome, `${model.key}, as output`).toMatchObject({ finishReason: "stop" });

    const rejections = vendor.rejections.splice(0);
    expect.soft(rejections, model.key).toEqual([]);
    const [request] = vendor.requests;
    modes[file] = { ...modes[file], [model.key]: request && rejections.length === 0 ? modeOf(request) : "REJECTED" };
  }
});
