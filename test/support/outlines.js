// Sources and helpers for the tests of groups and trees. The server follows the manual, and shares no code with the view.
import { reply, serve } from "./backend.js";
import { control, focused, textOf, until } from "./user.js";

const isBlank = (value) => String(value ?? "").trim() === "";
const collator = new Intl.Collator("en");
const compare = (a, b) => (typeof a === "number" ? a - b : collator.compare(a, b));

function groupValue(row, level, timeZone) {
  const [field, unit] = level.split(":");
  if (isBlank(row[field])) return null;
  if (!unit) return row[field];
  const day = new Date(row[field]).toLocaleDateString("sv", { timeZone });
  return day.slice(0, { day: 10, month: 7, year: 4 }[unit]);
}

function groupsOf(rows, level, params) {
  const piles = Map.groupBy(rows, (row) => groupValue(row, level, params.get("view[timeZone]") ?? undefined));
  const isDescending = params.get("sortField") === level.split(":")[0] && params.get("sortOrder") === "DESC";
  const asked = params
    .get("view[summary]")
    ?.split(",")
    .map((each) => each.split(":"));
  const figures = {
    sum: (pile, field) => pile.reduce((cents, row) => cents + Math.round(row[field] * 100), 0) / 100,
    count: (pile) => pile.length,
  };
  const summaryOf = (pile) =>
    Object.fromEntries(asked.map(([field, kind]) => [field, { [kind]: figures[kind](pile, field) }]));
  return [...piles]
    .sort(([a], [b]) => (a === null) - (b === null) || compare(a, b) * (isDescending ? -1 : 1))
    .map(([value, pile]) => ({
      value,
      count: pile.length,
      summary: asked && summaryOf(pile),
    }));
}

function levelOf(all, matches, parent) {
  const byId = new Map(all.map((row) => [row.id, row]));
  const inTree = new Set();
  for (let row of matches) for (; row && !inTree.has(row); row = byId.get(row.parent)) inTree.add(row);
  const children = Map.groupBy(
    all.filter((row) => inTree.has(row)),
    (row) => byId.get(row.parent)?.id,
  );
  const matching = new Set(matches);
  return (children.get(parent) ?? []).map((row) => ({
    ...row,
    childCount: children.get(row.id)?.length ?? 0,
    ...(!matching.has(row) && { _isAncestor: true }),
  }));
}

/** What a server with these rows answers. */
export function answerTo(rows, params) {
  const [field, direction] = [params.get("sortField"), params.get("sortOrder") === "DESC" ? -1 : 1];
  const all = field ? rows.toSorted((a, b) => compare(a[field], b[field]) * direction) : rows;
  let found = all.filter(({ name }) => name.includes(params.get("search") ?? ""));
  const size = Number(params.get("pageSize"));
  const from = (Number(params.get("pageNo")) - 1) * size;
  const paged = (key, list) => ({ [key]: list.slice(from, from + size), total: list.length });

  if (params.has("view[roots]") || params.has("view[parent]"))
    return paged("rows", levelOf(all, found, Number(params.get("view[parent]")) || undefined));
  const levels = params.get("view[groupBy]")?.split(",") ?? [];
  const path = JSON.parse(params.get("view[group]") ?? "[]");
  const timeZone = params.get("view[timeZone]") ?? undefined;
  found = found.filter((row) =>
    path.every((value, depth) => groupValue(row, levels[depth], timeZone) === value),
  );
  if (path.length < levels.length) return paged("groups", groupsOf(found, levels[path.length], params));
  const summary = params.has("view[summary]") ? groupsOf(found, "", params)[0]?.summary : undefined;
  return { ...paged("rows", found), summary: summary ?? { amount: { sum: null } } };
}

/** A server that reads, changes and deletes copies of these rows. `override` may answer first, or change the parameters. */
export function serveOutline(given, override = () => undefined) {
  const store = { rows: given.map((row) => ({ ...row })) };
  const backend = serve(async (request) => {
    const own = await override(request, store);
    if (own) return own;
    const id = Number(request.path.slice(1));
    if (!id) return answerTo(store.rows, request.params);
    const row = store.rows.find((other) => other.id === id);
    if (request.method !== "DELETE") return Object.assign(row, request.json);
    store.rows = store.rows.filter((other) => other !== row);
    return reply(undefined, { status: 204 });
  });
  return { ...backend, store };
}

/** Each gives the attributes and properties of a view with these rows, and the rows as they are by now. */
export const SOURCES = {
  "rows in the browser": (rows) => ({ attributes: "", properties: { rows }, rowsIn: (view) => view.rows }),
  "a server"(rows) {
    const backend = serveOutline(rows);
    return { attributes: `endpoint="${backend.url}"`, backend, rowsIn: () => backend.store.rows };
  },
};

export const lineElements = (view) => [...view.querySelector("[data-suite-rows]").children];

/** Each line as text: a row's id, or a heading's value and count, after a dot for each level above it. */
export const linesOf = (view) =>
  lineElements(view).map((line) => {
    const dots = ".".repeat(Number(line.ariaLevel ?? 1) - 1);
    const count = line.querySelector(".suite-group-count");
    if (!count) return dots + (line.dataset.objectId ?? "failed");
    return `${dots}${textOf(line.querySelector(".suite-group-value"))} ${textOf(count).split(" ")[0]}`;
  });

export const showsLines = (view, lines) =>
  until(() => linesOf(view).join("|") === lines.join("|")).catch(() => {
    throw new Error(`The lines are ${linesOf(view).join(" | ")}, and not ${lines.join(" | ")}`);
  });

/** Opens or closes branches by the names of their buttons, without moving the mouse. */
export async function turn(view, ...names) {
  for (const name of names) {
    const button = await until(() => control(name, view), `No button is named ${name}`);
    const before = button.ariaExpanded;
    button.click();
    await until(() => button.ariaExpanded !== before || !button.isConnected);
  }
}

export const cellOf = (view, id, field) =>
  view.querySelector(`[data-object-id="${id}"] > [data-field="${field}"]`);

/** Pastes into the focused cell, without the system's clipboard, which other test files may be using. */
export function paste(text) {
  const event = new Event("paste", { bubbles: true, composed: true, cancelable: true });
  focused().dispatchEvent(Object.assign(event, { clipboardData: { getData: () => text } }));
}

export const isTicked = (name, view) => {
  const { checked, indeterminate } = control(name, view);
  return indeterminate ? "mixed" : checked;
};
