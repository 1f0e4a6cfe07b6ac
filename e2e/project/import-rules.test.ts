import { expect, test } from "vitest";
import { circlesIn, importProblem, paidCallProblem, paidImportProblem, placeProblem } from "../../.ci/import-rules.mjs";

test.each([
  ["lib/core/run.ts", "../tools/tool.ts"],
  ["lib/agents/loop.ts", "../db/client.ts"],
  ["lib/agents/loop.ts", "next/server"],
  ["lib/tools/http/http-tool.ts", "../../providers/provider.ts"],
  ["lib/runs/start.ts", "openai/resources"],
  ["lib/runs/start.ts", "../../components/api/request.ts"],
  ["components/api.ts", "@/app/viewer.ts"],
  ["lib/runs/execute/execute.ts", "../../memory/with-memory.ts"],
  ["lib/runs/feature.ts", "../features.ts"],
  ["lib/catalog/entries.ts", "../knowledge/reindex.ts"],
  ["lib/knowledge/feature.ts", "../api/route.ts"],
  ["components/chat/chat.tsx", "../admin/groups.tsx"],
  ["components/ui/form.tsx", "@/components/chat/chat.tsx"],
])("%s may not import %s", (file, specifier) => expect(importProblem(file, specifier)).toBeDefined());

test.each([
  ["lib/providers/anthropic/index.ts", "@anthropic-ai/sdk"],
  ["lib/agents/loop.ts", "../tools/tool.ts"],
  ["app/viewer.ts", "@/lib/access/actor.ts"],
])("%s may import %s", (file, specifier) => expect(importProblem(file, specifier)).toBeUndefined());

test("a folder needs a place in the order", () => {
  expect(placeProblem("lib/brand-new/feature.ts")).toContain("lib/brand-new has no place");
  expect(placeProblem("lib/memory/feature.ts")).toBeUndefined();
});

test("a circle is found at any depth, also through a folder's own files", () => {
  const down: [string, string] = ["lib/runs/start/start.ts", "lib/runs/execute/deep/down.ts"];
  const across: [string, string] = ["lib/runs/execute/execute.ts", "lib/runs/feature.ts"];
  expect(circlesIn([down, across])).toEqual([]);
  expect(circlesIn([down, across, ["lib/runs/feature.ts", "lib/runs/start/trials.ts"]])).toEqual([
    "lib/runs/start → lib/runs/execute → lib/runs/* → lib/runs/start",
  ]);
});

test("a feature can reach a vendor only through the door for paid calls", () => {
  const feature = "lib/titles/feature.ts";
  for (const source of [
    "model.provider.stream(request)",
    "provider.embed?.(request)",
    "const { stream } = model.provider;",
  ])
    expect(paidCallProblem(feature, source), source).toBeDefined();
  for (const target of [
    "agents/memory-journal",
    "library/llm",
    "library/run-locally",
    "providers/vendors/create-provider",
    "providers/anthropic/index",
  ])
    expect(paidImportProblem(feature, `lib/${target}.ts`), target).toBeDefined();
  expect(paidImportProblem(feature, "lib/agents/paid-call.ts")).toBeUndefined();
  expect(paidCallProblem("lib/agents/paid-call.ts", "provider.stream(request)")).toBeUndefined();
});
