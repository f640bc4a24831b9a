import { LitElement, type PropertyValues, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { fold } from "../../core/fold.js";
import { choicePhrase } from "../../core/phrases/writing/index.js";
import type { Option } from "../../core/query/query.js";
import { toText } from "../../core/values.js";
import { hasFocus, isComposing } from "../base/dom.js";
import { leaveChip } from "./chip-keys.js";
import type { Chosen } from "./chip.js";
import { Combobox, type Suggestions } from "./combobox.js";
import { ListPopover } from "./list-popover.js";
import { pickerTemplate } from "./picker-template.js";
import { isChosen, type Picking } from "./picking.js";

/** The only suggestion whose label is the text. A list that was cut short gives none, since it may hide a second. */
function exactMatch(found: Suggestions | undefined, text: string): Option | undefined {
  const wanted = fold(text);
  const named = found?.options.slice(0, 2).filter(({ label }) => fold(label) === wanted);
  return named?.length === 1 && !found!.hasMore ? named[0] : undefined;
}

/** The picker of a field: one choice as its text, or several as chips. It draws into the tree of the field's label. */
export class FieldPicker extends LitElement {
  @property({ attribute: false }) picking!: Picking;
  /** For screen readers: what the last key did. */
  @state() private announcement = "";

  readonly #combobox: Combobox;

  constructor() {
    super();
    // The list has to show before the combobox can scroll it.
    this.addController(new ListPopover(this, () => this.#isOpen));
    this.#combobox = new Combobox(this, {
      search: () => this.#search,
      find: (search, signal) => this.picking.find(search, signal),
      firstActive: (drawn) =>
        this.#search
          ? 0
          : this.picking.isList
            ? -1
            : drawn.findIndex((option) => isChosen(this.picking, option)),
      choose: (option) => this.#choose(option),
    });
  }

  get #input(): HTMLInputElement {
    return this.querySelector("input")!;
  }

  get #search(): string {
    return this.picking.text?.trim() ?? "";
  }

  get #isOpen(): boolean {
    const { found, problem, isPending } = this.#combobox;
    return Boolean(found || problem || isPending) && hasFocus(this.#input);
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Whoever has drawn the field may give it the focus next.
    this.performUpdate();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    const before = changed.get("picking");
    if (before && (before.endpoint !== this.picking.endpoint || this.picking.control.isDisabled))
      this.#combobox.close();
  }

  protected override update(changed: PropertyValues<this>): void {
    const before = this.hasUpdated && this.#input.value;
    super.update(changed);
    // Typing replaces a label, also one that has come after the focus did.
    if (this.#input.value !== before && hasFocus(this.#input)) this.#input.select();
  }

  protected override render(): TemplateResult {
    return pickerTemplate({
      picking: this.picking,
      combobox: this.#combobox,
      isOpen: this.#isOpen,
      announcement: this.announcement,
      onMouseDown: this.#onMouseDown,
      onClick: this.#onClick,
      onInput: this.#onInput,
      onKeyDown: this.#onKeyDown,
      onBlur: this.#onBlur,
      remove: (chosen) => this.#remove(chosen),
      showMore: () => this.#showMore(),
    });
  }

  /** The whole box acts as the input. */
  readonly #onMouseDown = (event: MouseEvent): void => {
    if (event.target !== this.#input && !(event.target as Element).closest(".picker-link"))
      event.preventDefault();
  };

  readonly #onClick = (event: MouseEvent): void => {
    const { control, blockedBy, text } = this.picking;
    if ((event.target as Element).closest("button") || control.isDisabled) return;
    this.#input.focus();
    if (blockedBy || this.#isOpen) return;
    // Typing replaces the label of the present choice.
    if (text === undefined) this.#input.select();
    void this.#combobox.suggest();
  };

  readonly #onInput = (event: Event): void => {
    // The text is no value of the field.
    event.stopPropagation();
    const { isList, shown, endpoint, type, remove } = this.picking;
    const text = this.#input.value;
    this.announcement = "";
    if (!isList && !text && shown[0]) remove(shown[0].id);
    type(text);
    if (endpoint) this.#combobox.suggestSoon();
    else void this.#combobox.suggest();
  };

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (this.picking.blockedBy) return;
    // The key that ends a composition neither submits a form nor closes a dialog.
    const isTaken = isComposing(event) ? ["Enter", "Escape"].includes(event.key) : this.#takeKey(event);
    if (!isTaken) return;
    event.preventDefault();
    event.stopPropagation();
  };

  #takeKey(event: KeyboardEvent): boolean {
    const combobox = this.#combobox;
    const { key } = event;
    this.announcement = "";
    if (key === "Enter" && this.#search && (combobox.isPending || !combobox.found)) {
      // What is on screen was found for an earlier text.
      void this.#chooseTyped((found) =>
        found.options.length === 1 && !found.hasMore ? found.options[0] : undefined,
      );
    } else if (key === "Enter" && combobox.isPending) {
      combobox.close();
    } else if (combobox.takeKey(event)) {
      return true;
    } else if (key === "Enter" && combobox.problem) {
      void combobox.suggest();
    } else if ((key === "Enter" || key === "Escape") && this.#isOpen) {
      combobox.close();
    } else if (key === "Escape" && this.picking.text) {
      this.picking.type();
    } else {
      return false;
    }
    return true;
  }

  readonly #onBlur = (): void => {
    const combobox = this.#combobox;
    const { isList, shown, type } = this.picking;
    // The window has gone to the back, and the user will go on typing.
    if (hasFocus(this.#input)) return;
    const search = this.#search;
    const { found, isPending } = combobox;
    combobox.close();
    if (!search || (!isList && search === shown[0]?.label)) type();
    else if (found && !isPending) this.#add(exactMatch(found, search));
    else void this.#chooseTyped();
  };

  /** Looks the text up at once, and adds the option if only one fits. */
  async #chooseTyped(otherwise?: (found: Suggestions) => Option | undefined): Promise<void> {
    const search = this.#search;
    const found = await this.#combobox.suggest();
    if (found && search === this.#search) this.#add(exactMatch(found, search) ?? otherwise?.(found));
    if (!hasFocus(this.#input) && !this.#combobox.isPending) this.#combobox.close();
  }

  #choose(option: Option): void {
    const { isList, remove } = this.picking;
    if (!isList || !isChosen(this.picking, option)) return this.#add(option);
    const hadSearch = Boolean(this.#search);
    remove(toText(option.value));
    this.#afterChoice("choice.removed", option, hadSearch);
  }

  #add(option: Option | undefined): void {
    if (!option) return;
    const hadSearch = Boolean(this.#search);
    this.picking.add(option);
    if (this.picking.isList) return this.#afterChoice("choice.added", option, hadSearch);
    this.#combobox.close();
  }

  /** A list stays open for the next choice. */
  #afterChoice(phrase: "choice.added" | "choice.removed", { label }: Option, hadSearch: boolean): void {
    this.announcement = choicePhrase(this.picking.settings, phrase, { label });
    if (!hasFocus(this.#input)) return;
    if (hadSearch) {
      this.#combobox.close();
      void this.#combobox.suggest();
    }
    const box = this.#input.parentElement!;
    void this.updateComplete.then(() => (box.scrollTop = box.scrollHeight));
  }

  #showMore(): void {
    this.#input.focus({ preventScroll: true });
    this.picking.more?.show();
  }

  #remove({ id, label }: Chosen): void {
    leaveChip(this.#input.parentElement!);
    this.#combobox.close();
    this.picking.remove(id);
    this.announcement = choicePhrase(this.picking.settings, "choice.removed", { label });
  }
}
