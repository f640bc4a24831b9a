const MODULE = /\/(dist|node_modules|test\/support)\/.*\.m?js$/;

/** Lets a browser keep modules for its later test files, each of which would ask for about two hundred again. */
export async function cacheMiddleware(context, next) {
  await next();
  if (context.status === 200 && MODULE.test(context.path)) context.set("cache-control", "max-age=3600");
}
