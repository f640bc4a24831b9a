import { render } from "lit";
import { outlinePhrase } from "../../../../core/phrases/summaries/index.js";
import { cellsByRow } from "../../../grid-view/cells.js";
import { setAttribute } from "../../../base/dom.js";
import { CHEVRON_RIGHT, icon } from "../../../base/icons.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import type { Line } from "../../lines/line.js";
import { subjectOf } from "../../rows/subject.js";
import type { Branches } from "./branches.js";

/** Deeper lines are indented no further, or a long chain would leave no room for its names. */
const MAX_INDENT = 12;

interface Marked {
  basis: unknown[];
  lead?: HTMLElement;
  toggle?: HTMLElement;
}

/** Gives the drawn lines their indent, their buttons that open them, and the roles of a treegrid. */
export class Marks {
  readonly #view: ViewContext;
  readonly #marked = new WeakMap<HTMLElement, Marked>();
  #isOn = false;

  constructor(view: ViewContext) {
    this.#view = view;
  }

  draw(outline: Branches | undefined): void {
    if (!outline && !this.#isOn) return;
    this.#isOn = Boolean(outline);
    const view = this.#view;
    const { table } = view.layout.frame;
    if (table && (outline || table.role === "treegrid")) setAttribute(table, "role", outline && "treegrid");
    const shown = view.shownColumns();
    const title = outline?.plan.kind === "tree" ? shown.find(({ titleColumn }) => titleColumn) : undefined;
    const leadIndex = view.schema.columns.indexOf((title ?? shown[0])!);
    for (const line of view.lines.all) this.#mark(line, leadIndex);
  }

  #mark({ element, entry, row, signature }: Line, leadIndex: number): void {
    const { settings, layout, schema } = this.#view;
    const { depth, isOpen, place, siblingCount, isAncestor } = entry ?? {};
    const basis = [
      depth,
      isOpen,
      place,
      siblingCount,
      isAncestor,
      signature ?? {},
      leadIndex,
      schema,
      settings,
    ];
    const before = this.#marked.get(element);
    if (before ? !differ(basis, before.basis) : !entry) return;

    const isInTable = layout.kind === "table";
    const cells = cellsByRow.get(element);
    const lead = entry && (cells ? cells[leadIndex] : this.#leadIn(element, Boolean(row)));
    if (before?.lead !== lead) before?.lead?.classList.remove("suite-lead");
    lead?.classList.add("suite-lead");
    element.classList.toggle("suite-ancestor", Boolean(isAncestor));
    element.style.setProperty("--_depth", entry ? String(Math.min(entry.depth, MAX_INDENT)) : "");
    if (isInTable) {
      setAttribute(element, "aria-level", entry && String(entry.depth + 1));
      setAttribute(element, "aria-posinset", entry && String(entry.place + 1));
      setAttribute(element, "aria-setsize", entry && String(entry.siblingCount));
      setAttribute(element, "aria-expanded", isOpen?.toString());
    }

    const toggle = lead && isOpen !== undefined ? (before?.toggle ?? createToggle()) : undefined;
    this.#marked.set(element, { basis, lead, toggle });
    if (!toggle) return before?.toggle?.remove();
    const name = entry!.group?.name ?? (subjectOf(this.#view, row!).name || entry!.key);
    toggle.ariaLabel = outlinePhrase(settings, isOpen ? "outline.collapse" : "outline.expand", { name });
    toggle.ariaExpanded = String(isOpen);
    if (toggle.parentNode !== lead) lead!.prepend(toggle);
  }

  /** An item of a list has the page's own layout, which is left alone. */
  #leadIn(element: HTMLElement, isItem: boolean): HTMLElement | undefined {
    return isItem
      ? undefined
      : (element.querySelector<HTMLElement>(":scope > :not(.suite-select)") ?? undefined);
  }
}

let model: HTMLElement | undefined;

function createToggle(): HTMLElement {
  if (!model) {
    model = Object.assign(document.createElement("button"), { type: "button", className: "suite-toggle" });
    render(icon(CHEVRON_RIGHT, "directional"), model);
  }
  return model.cloneNode(true) as HTMLElement;
}
