// The tutorial's stand-in for a service of your own: a made-up shop, with orders that last until it stops.
// Usage: node shop.mjs [PORT]
import { createServer } from "node:http";

const orders = [
  { order: "ORD-1042", items: "1 standing desk", total: "$640.00", status: "Shipped" },
  { order: "ORD-1043", items: "4 mesh chairs", total: "$1,240.00", status: "Being packed" },
  { order: "ORD-1044", items: "1 monitor arm", total: "$89.00", status: "Delivered" },
];

function answer({ method, url }) {
  const [, number, action = ""] = /^\/orders\/([\w-]+)(\/cancel)?$/.exec(url) ?? [];
  const order = orders.find((each) => each.order === number);
  if (!order) return [404, { error: "There is no such order. Try ORD-1042, ORD-1043 or ORD-1044." }];
  if (method !== (action ? "POST" : "GET")) return [405, { error: "See shop.yaml for the operations." }];
  if (!action) return [200, order];
  if (order.status !== "Being packed") return [409, { error: `It is too late. Its status is: ${order.status}.` }];
  order.status = "Cancelled";
  return [200, order];
}

const server = createServer((request, response) => {
  const [status, body] = answer(request);
  console.log(`${request.method} ${request.url} ${status}`);
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});

server.on("error", (error) => {
  console.error(`${error.message}\nAdd another port to the command, such as 4001, and use it in the Server URL.`);
});
server.listen(Number(process.argv[2] ?? 4000), "127.0.0.1", () => {
  console.log(`The shop is ready at http://127.0.0.1:${server.address().port}`);
});
