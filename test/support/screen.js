// One screen with every element and feature on it, and its backend: for tests of what a page can do to them.
import { servePages } from "./pages.js";

const ROWS = Array.from({ length: 300 }, (_, index) => ({
  id: index + 1,
  name: `Row ${index + 1}`,
  email: `row${index + 1}@example.com`,
  total: (index + 1) * 1000,
}));

const columns = (heading) => `
  <grid-column field="name" label="${heading}" title-column sortable filter="text" pinned></grid-column>
  <grid-column field="email" label="Email" renderer="email"></grid-column>
  <grid-column field="total" label="Total" renderer="number" sortable filter="numeric"></grid-column>`;

const VIEW = 'endpoint="/rows" searchable interactions="actions" bulk-interactions="actions"';

/** The markup of each part. `heading` is a text that the server may change in all of them. */
export const screenParts = (heading = "Name") => ({
  provider: `<interaction-provider id="actions">
    <interaction-item type="toggle" enable-endpoint="/done/{id}" disable-endpoint="/done/{id}"></interaction-item>
    <interaction-item type="delete" endpoint="/done/{id}"></interaction-item></interaction-provider>`,
  paged: `<grid-view id="paged" label="Paged" ${VIEW} page-size="3" row-link="/row/{id}" column-tools exportable cache="60">${columns(heading)}</grid-view>`,
  scrolled: `<grid-view id="scrolled" label="Scrolled" ${VIEW} paging="scroll" column-tools>${columns(heading)}</grid-view>`,
  cards: `<grid-view id="cards" label="Cards" ${VIEW} page-size="2" cards-below="5000">${columns(heading)}</grid-view>`,
  table: `<grid-view id="table" label="Table" selectable column-tools exportable><table>
    <thead><tr><th>Plan</th><th>Price</th></tr></thead><tbody>
    <tr data-object-id="1"><td>${heading}</td><td>20</td></tr><tr data-object-id="2"><td>Team</td><td>5</td></tr>
    </tbody></table></grid-view>`,
  list: `<list-view id="list" label="List" ${VIEW} page-size="2" exportable cache="60">
    <view-sort-field field="name" label="${heading}"></view-sort-field>
    <view-filter field="name" label="${heading}" type="text"></view-filter>
    <template>{name}, {email|email}</template></list-view>`,
  menu: `<interaction-menu id="menu" provider="actions" object-id="1" label="${heading}"></interaction-menu>`,
  upload: `<woltlab-core-file-upload id="upload" label="${heading}" multiple endpoint="/done" protocol="multipart">
    <woltlab-core-file file-id="7" data-filename="plan.txt" data-file-size="4821" data-link="/plan"></woltlab-core-file>
    </woltlab-core-file-upload>`,
  dialog: `<button type="button" commandfor="dialog" command="--show">Invite</button>
    <woltlab-core-dialog id="dialog" label="${heading}" primary-label cancel-label><form>
    <p>They get a <a href="/sample">message</a>.</p><h3>Member</h3>
    <label>Address <input type="email"></label><label>Role <select><option>Editor</option></select></label>
    <label>Note <textarea></textarea><small>Only you see it.</small></label>
    <fieldset><legend>Rights</legend><label><input type="checkbox"> Publish</label></fieldset>
    <p><button type="button">Preview</button></p></form></woltlab-core-dialog>`,
});

export const screen = (heading) => Object.values(screenParts(heading)).join("");

function pageOf(params) {
  const size = Number(params.get("pageSize"));
  const start = (Number(params.get("pageNo")) - 1) * size;
  const rows = ROWS.filter(({ name }) => name.includes(params.get("search") ?? ""));
  return { rows: rows.slice(start, start + size), total: rows.length };
}

/** Serves the screen's backend, and `handler(url, response)` for any other address. */
export const serveScreen = (t, handler) =>
  servePages(t, (url, response) => {
    const json =
      url.pathname === "/rows" ? pageOf(url.searchParams) : url.pathname.startsWith("/done") && { id: 8 };
    if (!json) return handler(url, response);
    response.setHeader("content-type", "application/json");
    return JSON.stringify(json);
  });

/** Waits until every view has its rows and its tools. */
export async function screenShown(page) {
  for (const id of ["paged", "scrolled", "cards", "table", "list"])
    await page.locator(`#${id} [data-object-id="2"] input`).waitFor();
  for (const id of ["paged", "scrolled", "table"]) await page.locator(`#${id}:state(arrangeable)`).waitFor();
  await page.locator("#cards:state(cards)").waitFor();
}
