import { expect, test } from "vitest";
import { importProblem } from "../../.ci/import-rules.mjs";

test.each([
  ["lib/core/run.ts", "../tools/tool.ts"],
  ["lib/agents/loop.ts", "../db/client.ts"],
  ["lib/agents/loop.ts", "next/server"],
  ["lib/tools/http/http-tool.ts", "../../providers/provider.ts"],
  ["lib/runs/start.ts", "openai/resources"],
  ["lib/runs/start.ts", "../../components/api.ts"],
  ["components/api.ts", "@/app/viewer.ts"],
])("%s may not import %s", (file, specifier) => expect(importProblem(file, specifier)).toBeDefined());

test.each([
  ["lib/providers/anthropic/index.ts", "@anthropic-ai/sdk"],
  ["lib/agents/loop.ts", "../tools/tool.ts"],
  ["app/viewer.ts", "@/lib/auth/actor.ts"],
])("%s may import %s", (file, specifier) => expect(importProblem(file, specifier)).toBeUndefined());
