// A furniture shop's workspace after two months of use.
import { readFileSync } from "node:fs";
import { PASSWORD, startServer } from "../browser/fixtures.ts";
import type { Simulator } from "../simulator/index.ts";
import { query } from "../support/postgres.ts";

const MODELS = [
  ["anthropic", "claude-sonnet-4-5"],
  ["openai", "gpt-5"],
  ["openai", "gpt-5-mini"],
  ["gemini", "gemini-2.5-pro"],
];

export const FINANCE = { email: "finance@example.com", password: PASSWORD };

export async function openWorkspace(vendor: Simulator) {
  const app = await startServer();
  const { admin } = app;
  for (const [provider, name] of MODELS) {
    await admin.put(`/providers/${provider}`, vendor.provider(provider));
    await admin.put(`/models/${name.replace(".", "-")}`, { provider, name });
  }
  await admin.patch("/settings", { defaultModel: "claude-sonnet-4-5" });
  await admin.post("/sample-workspace");

  const addTeam = async (name: string) => {
    const key = name.toLowerCase();
    await admin.put(`/groups/${key}`, { name });
    return admin.addUser(`${name} team`, { email: `${key}@example.com`, password: PASSWORD, groups: [key] });
  };
  const finance = await addTeam("Finance");
  await addTeam("Support");
  await addTeam("Sales");
  await query(app.databaseUrl, readFileSync(new URL("history.sql", import.meta.url), "utf8"));
  return { ...app, finance };
}
