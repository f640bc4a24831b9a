import { getRequestListener } from "@hono/node-server";

/** Makes Express middleware of a handler of the kit. Its hooks find `req.user` as `request.user`. */
export const mount = (handler) => (req, res, next) => {
  req.url = req.originalUrl;
  // A body parser in front has used the stream up.
  if (req.readableEnded)
    req.rawBody ??= Buffer.isBuffer(req.body) ? req.body : Buffer.from(JSON.stringify(req.body));
  const handle = (request) => handler(Object.assign(request, { user: req.user }));
  return getRequestListener(handle, { errorHandler: next, overrideGlobalObjects: false })(req, res);
};
