import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { vendorFetch } from "./vendor-fetch.ts";

test("among many streams each arrives whole: one that pauses, one that ends and one that breaks off", async () => {
  const responses: ServerResponse[] = [];
  const server = createServer((_, response) => {
    responses.push(response);
    response.writeHead(200, { "content-type": "text/event-stream" }).flushHeaders();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const streams = [];
  while (streams.length < 20) {
    const { body } = await vendorFetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
    const stream = { text: "", ending: undefined };
    streams.push(stream);
    void (async () => {
      for await (const bytes of body) stream.text += Buffer.from(bytes).toString();
    })().then(
      () => (stream.ending = "ended"),
      () => (stream.ending = "broke"),
    );
  }

  const pieces = Array.from({ length: 40 }, (_, index) => `data: ${index}\n\n`);
  const [pausing, ending, breaking] = responses;
  for (const piece of pieces)
    await Promise.all([pausing, ending, breaking].map((each) => new Promise((sent) => each.write(piece, sent))));
  ending.end();
  breaking.socket.end();

  const text = pieces.join("");
  await expect
    .poll(() => streams.slice(0, 3))
    .toEqual([
      { text, ending: undefined },
      { text, ending: "ended" },
      { text, ending: "broke" },
    ]);
});
