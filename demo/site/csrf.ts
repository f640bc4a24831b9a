import { randomUUID } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { getCookie, setCookie } from "hono/cookie";

/** Every page sets a token as a cookie, and a write has to repeat it in a header, which no other site can do. */
export const issueCsrfToken: MiddlewareHandler = async (context, next) => {
  if (!getCookie(context, "XSRF-TOKEN")) setCookie(context, "XSRF-TOKEN", randomUUID(), { sameSite: "Lax" });
  await next();
};

export const checkCsrfToken: MiddlewareHandler = async (context, next) => {
  const token = getCookie(context, "XSRF-TOKEN");
  if (context.req.method === "GET" || (token && token === context.req.header("X-XSRF-TOKEN"))) return next();
  return context.json(
    { code: "invalid_token", message: "The security token is missing or wrong. Reload the page." },
    403,
  );
};
