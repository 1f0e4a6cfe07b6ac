import { expect, test } from "vitest";
import { userWithPassword } from "../../lib/people/check-password.ts";
import { Client } from "../support/client.ts";
import { gate } from "../support/serve.ts";
import { startTestApp } from "../support/test-app.ts";

const { url, admin, vendor, sql } = await startTestApp();
const stranger = new Client(url);
const redeem = async (token: string, password: string) =>
  (await stranger.send("POST", "/passwords", { token, password })).status;

test("a link works once, and not after it is replaced or has expired", async () => {
  const { id } = await admin.addUser("Invited");
  const [replaced, invitation] = [await admin.post(`/users/${id}/links`), await admin.post(`/users/${id}/links`)];
  expect([invitation.purpose, await redeem(replaced.token, "first password")]).toEqual(["invitation", 403]);
  expect((await Promise.all([1, 2].map(() => redeem(invitation.token, "first password")))).sort()).toEqual([200, 403]);
  expect((await userWithPassword("invited@example.com", "first password"))?.id).toBe(id);

  const reset = await admin.post(`/users/${id}/links`);
  await sql(`UPDATE "OneTimeLink" SET "expiresAt" = now() - interval '1 second'`);
  expect([reset.purpose, await redeem(reset.token, "second password")]).toEqual(["reset", 403]);
});

test("deactivation ends the user's key and running answer at once", async () => {
  const member = await admin.addUser("Leaver");
  vendor.reply({ text: ["Some ", gate()] });
  const stream = await member.stream({ input: "Go" });
  await stream.untilText("Some ");
  await admin.patch(`/users/${member.id}`, { active: false });
  expect((await member.send("GET", "/me")).status).toBe(401);
  expect((await stream.run()).status).toBe("cancelled");
});

test("joining a group opens its agents, and deleting the group takes it off its members", async () => {
  const member = await admin.addUser("Joiner");
  await admin.put("/groups/finance", { name: "Finance" });
  await admin.put("/agents/books", { name: "Books", instructions: "", model: "chat", groups: ["finance"] });
  await admin.patch(`/users/${member.id}`, { groups: ["finance"] });
  expect((await member.get("/me")).agents).toHaveLength(2);
  expect((await admin.send("DELETE", "/groups/finance")).body.error.message).toContain('agent "books"');
  await admin.delete("/agents/books");
  await admin.delete("/groups/finance");
  expect((await member.get("/me")).user.groups).toEqual([]);
});

test("guesses at a password are limited, also when made at once, and a reset link lifts the limit", async () => {
  const { id } = await admin.addUser("Guessed", { password: "the real password" });
  const guesses = await Promise.allSettled(
    Array.from({ length: 12 }, () => userWithPassword("guessed@example.com", "wrong")),
  );
  expect(guesses.filter(({ status }) => status === "rejected")).toHaveLength(2);
  await expect(userWithPassword("GUESSED@example.com", "the real password")).rejects.toThrow(
    "Too many sign-in attempts",
  );
  await redeem((await admin.post(`/users/${id}/links`)).token, "a new password");
  expect(await userWithPassword("guessed@example.com", "a new password")).toBeDefined();
});

test("the audit log names the author and the fields, and holds no secret", async () => {
  await admin.put("/providers/openai", { ...vendor.provider("openai"), apiKey: "sk-a-replaced-key" });
  const { data } = await admin.get("/audit?limit=1000");
  expect(data[0]).toMatchObject({
    actorName: "Admin",
    action: "update",
    kind: "providers",
    subject: "openai",
    fields: ["apiKey"],
  });
  expect(JSON.stringify(data)).not.toContain("sk-a-replaced-key");
  expect((await admin.get("/audit?search=LEAVER&kind=users")).data).toMatchObject([
    { action: "deactivate" },
    { action: "create" },
  ]);
});

test("the last admin stays, also when two remove each other at once", async () => {
  for (const change of [{ role: "member" }, { active: false }]) {
    expect((await admin.send("PATCH", `/users/${admin.id}`, change)).body.error.message).toContain("last admin");
  }
  const second = await admin.addUser("Second", { role: "admin" });
  await Promise.all([
    admin.send("PATCH", `/users/${second.id}`, { role: "member" }),
    second.send("PATCH", `/users/${admin.id}`, { role: "member" }),
  ]);
  expect(await sql(`SELECT 1 FROM "User" WHERE role = 'admin'`)).toHaveLength(1);
});
