// The steps that take a page of the showcase from one state to the next. Each is taken by keyboard.
export const button = (page, name) => page.getByRole("button", { name, exact: true }).first();
export const rows = (page) => page.locator("[data-object-id]").first().waitFor();
export const shows = (page, text) => page.getByText(text).first().waitFor();
export const escape = (page) => page.keyboard.press("Escape");

export async function open(page, name, role) {
  await button(page, name).press("Enter");
  await page.getByRole(role).first().waitFor();
}

export async function search(page, text) {
  await page.getByRole("searchbox").fill(text);
  await page.keyboard.press("Enter");
}

const heldRequests = new WeakMap();

/** Runs `act`, and keeps the request that it sends to `url` waiting. */
export async function hold(page, url, act) {
  let keep;
  const sent = new Promise((resolve) => (keep = resolve));
  await page.route(url, keep, { times: 1 });
  await act();
  heldRequests.set(page, await sent);
}

export const held = (page) => heldRequests.get(page);

export const refuse = (page, status, json = {}) => held(page).fulfill({ status, json });

/** Changes a record behind the user's back. */
export const changeElsewhere = (page, url, values) =>
  page.evaluate(
    async ([url, body]) => {
      const headers = { "content-type": "application/json" };
      await globalThis.SuiteElements.request(url, { method: "PATCH", headers, body });
    },
    [url, JSON.stringify(values)],
  );
