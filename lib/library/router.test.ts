import { expect, test } from "vitest";
import { Agent, createRouter, defineAgent } from "../index.ts";

class Billing extends Agent {
  static description = "Invoices and refunds.";
}
class Helpdesk extends Agent {
  static examples = ["The printer is jammed"];
}
class General extends Agent {}

test("a script routes among its agent classes", () => {
  const route = createRouter([Billing, Helpdesk], General);
  expect(route("I want a refund").agent).toBe(Billing);
  expect(route("Is the printer working?").agent).toBe(Helpdesk);
  expect(route("Write a poem").agent).toBe(General);
  expect(route("And then?", Billing).agent).toBe(Billing);
});

test("agents that cannot be told apart are refused", () => {
  expect(() => createRouter([Billing, defineAgent({ key: "billing" })], General)).toThrow("a key of its own");
});
