import { chromeLauncher } from "@web/test-runner-chrome";
import { BrowserPool } from "./support/browser-pool.js";
import { cacheMiddleware } from "./support/cache-middleware.js";
import { findBrowser } from "./support/find-browser.js";
import { relayMiddleware } from "./support/relay-middleware.js";
import { freePort } from "./support/services.js";

const { executablePath, args, isPackaged } = await findBrowser();
const headless = isPackaged ? "shell" : true;
const expectsEdits = process.argv.some((argument) => ["--watch", "--manual"].includes(argument));
/** Nobody looks at these frames. The page keeps its own size, but little of it has to be put together in software. */
const UNWATCHED = expectsEdits ? [] : ["--window-size=1,1", "--force-prefers-reduced-motion"];

const thoroughVariable = {
  name: "thorough-variable",
  transform: ({ path, body }) =>
    path.endsWith("/test/support/thorough.js")
      ? body.replace("process.env.TEST_THOROUGH", Boolean(process.env.TEST_THOROUGH))
      : undefined,
};

export default {
  rootDir: "..",
  files: "test/elements/**/*.test.js",
  // This spelling of the loopback address keeps the runner from listening on every interface.
  hostname: "127.1",
  // Runners that start together would otherwise choose the same port.
  port: await freePort(),
  nodeResolve: { exportConditions: ["browser", "production"] },
  plugins: [thoroughVariable],
  filterBrowserLogs: ({ type }) => type !== "warn",
  middleware: expectsEdits ? [relayMiddleware] : [relayMiddleware, cacheMiddleware],
  // These only end what hangs, and leave room for a busy machine.
  browserStartTimeout: 180_000,
  testsStartTimeout: 120_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 90_000 } },
  browsers: [
    new BrowserPool(() =>
      chromeLauncher({
        launchOptions: {
          executablePath,
          args: [...args, ...UNWATCHED],
          headless,
          timeout: 120_000,
          networkEnabled: false,
        },
      }),
    ),
  ],
};
