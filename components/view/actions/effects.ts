import { ApiError } from "../../../core/http/api-error.js";
import { request } from "../../../core/http/request.js";
import { withChanges, writeLoosely } from "../../../core/loose-object.js";
import { encodeQuery } from "../../../core/query/query-string.js";
import { isRecord, toText, valueAt, type Row } from "../../../core/values.js";
import { urlFor } from "../../interaction/subject.js";
import type { Effect, Subject } from "../../interaction/types.js";
import type { Engine } from "../engine.js";
import { serverRows } from "../row-set.js";
import { addressOf } from "../sources/open-source.js";
import { shapeOf, unexpectedReply } from "../sources/source.js";

/** Rows as they are now, by id; `null` for one that is gone. */
type Changes = Map<string, Row | null>;

/** A server's row keeps its element when its object changes. The element learns of it, since it may be read again. */
function keepMarkup({ rows }: Engine, before: Row, after: Row): void {
  const markup = serverRows.get(before);
  if (!markup || serverRows.has(after)) return;
  const changed = Object.entries(after).filter(([name, value]) => toText(value) !== toText(before[name]));
  const changes = Object.fromEntries(changed.map(([name, value]) => [name, toText(value)]));
  const element = rows.drawn.find(({ row }) => row === before)?.element ?? markup.element;
  writeLoosely(element.dataset, changes);
  serverRows.set(after, {
    ...markup,
    element,
    html: element.outerHTML,
    values: withChanges(markup.values, changes),
  });
}

/** Puts changes on screen without asking the source. The caller's array is replaced, never changed. */
function showChanges(engine: Engine, changes: Changes): void {
  const { host, loader, rows } = engine;
  const { source, result } = loader;
  const changed = (list: readonly Row[]): Row[] =>
    list.flatMap((row) => {
      const next = changes.get(rows.idOf(row));
      if (next) keepMarkup(engine, row, next);
      return next === null ? [] : [next ?? row];
    });

  engine.selection?.forget([...changes.keys()].filter((id) => changes.get(id) === null));
  if (host.rows && !host.source) {
    host.rows = changed(host.rows as Row[]);
  } else if (source?.allRows) {
    source.allRows = changed(source.allRows);
    loader.load({ reopen: false });
  } else if (result) {
    const kept = changed(result.rows);
    engine.scroller?.replaceRows((row) => changed([row])[0] ?? row);
    // An emptied page keeps its rows until the next ones come, so that "Nothing here" does not flash.
    if (kept.length > 0)
      loader.result = {
        ...result,
        rows: kept,
        total: result.total && result.total - result.rows.length + kept.length,
      };
    // A request that began before the change would undo it.
    if (loader.loading) engine.refresh();
  }
  host.requestUpdate();
}

/** The row as `item-endpoint` has it now; `null` if it is gone, or no longer passes the filters. */
async function fetchRow(engine: Engine, subject: Subject): Promise<Row | null> {
  const { settings, host, state } = engine;
  const filters = encodeQuery({ ...state.defaults, filters: state.current.filters }, state.defaults);
  try {
    const reply = await request(settings, addressOf(engine, urlFor(host.itemEndpoint!, subject), filters));
    const html = reply.json === undefined ? reply.text : valueAt(reply.json, "template");
    if (typeof html === "string" && valueAt(reply.json, engine.idField) === undefined) {
      const { readTemplate } = await import("../sources/read-reply.js");
      const row = (await readTemplate(engine, reply, html)).find(
        (candidate) => engine.rows.idOf(candidate) === subject.id,
      );
      if (row || !html.trim()) return row ?? null;
    } else if (isRecord(reply.json) && engine.rows.idOf(reply.json) === subject.id) {
      return reply.json;
    }
    throw unexpectedReply(
      `item-endpoint must answer with row ${subject.id}, but gave ${reply.json ? shapeOf(reply.json) : "other HTML"}.`,
    );
  } catch (error) {
    if (error instanceof ApiError && (error.status === 404 || error.status === 410)) return null;
    throw error;
  }
}

/** What became of one row. */
export interface Done {
  subject: Subject;
  changed?: Row;
}

/** Makes the view show the truth after an action on one row or many, and resolves once it does. */
export async function applyEffect(engine: Engine, effect: Effect | undefined, done: Done[]): Promise<void> {
  const { host, loader } = engine;
  const isLocal = Boolean(loader.source?.allRows);
  const [only] = done.length === 1 ? done : [];
  const changes: Changes = new Map();
  let isComplete = effect === undefined;

  if (effect === "remove-item") {
    for (const { subject } of done) changes.set(subject.id, null);
    isComplete = isLocal;
  } else if (effect && effect !== "reload-list" && only && host.itemEndpoint) {
    const row = await fetchRow(engine, only.subject);
    changes.set(only.subject.id, row);
    isComplete = isLocal || row !== null;
  } else {
    for (const { subject, changed } of isLocal || isComplete ? done : [])
      if (changed) changes.set(subject.id, changed);
    // Only `src` has anything newer to say of rows in the browser.
    isComplete ||= isLocal && (!host.src || (effect !== "reload-list" && changes.size === done.length));
  }

  const total = host.total;
  for (const { subject, changed } of done)
    engine.selection?.outdate(subject.id, changes.get(subject.id) ?? changed);
  if (changes.size > 0) showChanges(engine, changes);
  if (!isComplete) engine.refresh();
  await engine.settled();
  if (only && host.total! < total!) engine.selection?.noLongerMatches(only.subject.id);
}
