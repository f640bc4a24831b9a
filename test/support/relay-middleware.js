// Lets a test in the browser script a real HTTP server: each request under /backend/ID is held here,
// handed to the test through /relay/ID, and answered with what the test sends back. See backend.js.
import { EventEmitter, once } from "node:events";
import { buffer, json } from "node:stream/consumers";

const backends = new Map();

function backendFor(id) {
  if (!backends.has(id)) backends.set(id, { messages: [], events: new EventEmitter(), count: 0 });
  return backends.get(id);
}

function post(backend, message) {
  backend.messages.push(message);
  backend.events.emit("message");
}

async function hold(backend, { req, res }, path) {
  const number = backend.count++;
  const body = (await buffer(req)).toString("base64");
  res.on("close", () => res.writableEnded || post(backend, { number, aborted: true }));
  const answered = once(backend.events, `reply-${number}`);
  post(backend, { number, method: req.method, path, headers: req.headers, body });
  const [reply] = await answered;
  if (reply.drop) {
    // Browsers silently repeat a request whose connection closes before any byte of the reply.
    res.writeHead(200, { "content-length": "100" }).write("{", () => res.destroy());
  } else {
    res.writeHead(reply.status, { "cache-control": "no-store", ...reply.headers }).end(reply.body);
  }
}

export async function relayMiddleware(context, next) {
  const [, side, id, rest] = /^\/(backend|relay)\/([\w-]+)(.*)$/.exec(context.url) ?? [];
  if (!side) return next();
  const backend = backendFor(id);

  if (side === "backend") {
    context.respond = false;
    await hold(backend, context, rest);
  } else if (context.method === "POST") {
    const reply = await json(context.req);
    backend.events.emit(`reply-${reply.number}`, reply);
    context.status = 204;
  } else {
    if (backend.messages.length === 0) await once(backend.events, "message");
    context.body = backend.messages.splice(0);
  }
}
