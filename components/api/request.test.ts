import { expect, test } from "vitest";
import { successful } from "./request.ts";

const PAGE = "<html><body><h1>An error</h1></body></html>";

test.for([
  [413, PAGE, "A proxy in front of Switchboard refused the request for its size"],
  [413, '{"error":"too large"}', "refused the request for its size"],
  [413, '{"error":{"code":"too_large","message":"Our own limit."}}', "Our own limit."],
  [502, PAGE, "A proxy could not reach Switchboard (502)"],
  [503, "", "A proxy could not reach Switchboard (503)"],
  [504, PAGE, "The work may still finish"],
  [403, PAGE, "A proxy or firewall"],
] as const)("%i with %s is worded for whoever meets it", async ([status, body, sentence]) => {
  await expect(successful(new Response(body, { status }))).rejects.toThrow(sentence);
});
