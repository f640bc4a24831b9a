import { chromeLauncher } from "@web/test-runner-chrome";
import { findBrowser } from "./support/find-browser.js";
import { relayMiddleware } from "./support/relay-middleware.js";

const { executablePath, args, isPackaged } = await findBrowser();

export default {
  rootDir: "..",
  files: "test/elements/**/*.test.js",
  // This spelling of the loopback address keeps the runner from listening on every interface.
  hostname: "127.1",
  nodeResolve: { exportConditions: ["browser", "production"] },
  filterBrowserLogs: ({ type }) => type !== "warn",
  middleware: [relayMiddleware],
  // Real keys and focus need the one page in front.
  concurrency: 1,
  testFramework: { config: { timeout: 15_000 } },
  browsers: [
    chromeLauncher({ launchOptions: { executablePath, args, headless: isPackaged ? "shell" : true } }),
  ],
};
