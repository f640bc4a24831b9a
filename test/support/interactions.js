import { reply, serve } from "./backend.js";
import { click, control, deepAll, findControl, textOf, until } from "./user.js";
import { mount, numbered, pageOf, rowOf } from "./views.js";

// A click must not miss a button that is still sliding in.
document.documentElement.style.setProperty("--suite-duration", "0s");

export const item = (attributes) => `<interaction-item ${attributes}></interaction-item>`;
export const provider = (...items) =>
  `<interaction-provider id="actions">${items.map(item).join("")}</interaction-provider>`;

export const openMenuElement = () => deepAll("[role=menu]").find((menu) => menu.checkVisibility());
/** The open menu's labels, with "—" for a divider. */
export const menuTexts = () =>
  [...openMenuElement().children].map((entry) => (entry.role === "separator" ? "—" : textOf(entry)));
export const notices = () => deepAll("suite-notice").map((notice) => notice.text);
export const findQuestion = () =>
  until(() => deepAll("woltlab-core-dialog[open]").at(-1), "No dialog opened");

export async function chooseIn(root, label, button = "Actions") {
  await click(button, { root });
  await click(await findControl(label, await until(openMenuElement)));
}

export const chooseInRow = (view, id, label) => chooseIn(rowOf(view, id), label);
export const chooseBulk = (view, label) => chooseIn(view.shadowRoot, label, "Bulk actions");
export const answer = async (label) => click(label, { root: await findQuestion() });
export const checkboxOf = (view, id) => control(/^Select /, rowOf(view, id));

export async function tick(view, ...ids) {
  for (const id of ids) await click(checkboxOf(view, id));
}

/** A server with `count` rows that really changes them. `override` may answer first. */
export function serveRows(count, override = () => undefined) {
  const store = { rows: numbered(count).map((row) => ({ ...row, isLocked: false, isDisabled: 0 })) };
  const backend = serve(async (request) => {
    const own = await override(request, store);
    if (own) return own;
    const [, id, action] = request.path.split("/");
    const row = store.rows.find((candidate) => String(candidate.id) === id);
    if (!id) return pageOf(store.rows, request.params);
    if (!row) return reply({ message: "Gone." }, { status: 404 });
    if (request.method === "GET") return row;
    if (request.method === "DELETE") store.rows = store.rows.filter((other) => other !== row);
    Object.assign(
      row,
      {
        lock: { isLocked: true, name: `${row.name} locked` },
        enable: { isDisabled: 0 },
        disable: { isDisabled: 1 },
      }[action],
    );
    return reply(undefined, { status: 204 });
  });
  const log = () => backend.requests.map(({ method, path }) => `${method} ${path}`);
  return { ...backend, store, log, writes: () => log().filter((line) => !line.startsWith("GET")) };
}

/** A view of one field on a backend, with these items as its row and bulk actions. `@` stands for the backend's URL. */
export function mountWithActions({ markup }, backend, attributes, ...items) {
  const all =
    provider(...items) +
    markup(`endpoint="@" interactions="actions" bulk-interactions="actions" ${attributes}`, [
      { field: "name", sortable: true },
    ]);
  return mount(all.replaceAll("@", backend.url));
}

globalThis.afterEach(() => {
  for (const dialog of deepAll("woltlab-core-dialog[open]")) dialog.close();
  for (const notice of deepAll("suite-notice")) notice.close();
  sessionStorage.clear();
});
