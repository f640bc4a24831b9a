// Answers the addresses that examples make up: pictures, pages that they link to, and other people's APIs.
import { Hono } from "hono";
import { html } from "suite-elements/server";
import { DATA_PATH } from "../addresses.js";
import { framePage } from "../frame.js";
import { posts } from "./media.js";
import { staff } from "./shop.js";

const ROWS = posts.slice(0, 5).map(({ id, title, views }) => ({ id, title, name: title, votes: views }));

function avatar(id: number): string {
  const initials = staff[id - 1]?.name.replace(/[^A-Z]/g, "") ?? "";
  return `<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24">
    <circle cx="12" cy="12" r="12" fill="hsl(${(id * 47) % 360} 45% 40%)"/>
    <text x="12" y="15.5" text-anchor="middle" font-family="sans-serif" font-size="10" fill="#fff">${initials}</text>
  </svg>`;
}

export function standInRoutes(): Hono {
  return new Hono().all("*", async (context) => {
    const { req } = context;
    const path = req.path.slice(DATA_PATH.length);
    if (req.header("Sec-Fetch-Dest") === "image")
      return context.body(avatar(Number(/\d+/.exec(path) ?? 0)), 200, { "Content-Type": "image/svg+xml" });
    if (req.header("Sec-Fetch-Mode") === "navigate") {
      const sent = new URLSearchParams(req.method === "POST" ? await req.text() : "").toString();
      const text = html`<p>Your app would now answer <code>${req.method} ${path}</code>${sent && html`, with <code>${sent}</code>`}.</p>`;
      return context.html(framePage(context, text.toString()));
    }
    if (req.method !== "GET")
      return context.json({ message: "This example has no server to write to." }, 405);
    const id = /\/(\d+)\/?$/.exec(path)?.[1];
    if (id) return context.json({ ...ROWS[0], id: Number(id) });
    const total = ROWS.length;
    const isBare = path.endsWith(".json") || req.query("_page") !== undefined;
    const reply = isBare ? ROWS : { rows: ROWS, total, results: ROWS, count: total };
    return context.json(reply, 200, { "X-Total-Count": String(total) });
  });
}
