import type { ReactiveElement } from "lit";
import { define } from "../../base/define.js";
import { Menu, type Opening } from "./menu.js";

type Contents = Pick<Opening, "label" | "entries">;

/** Gives an element one menu, inside its shadow root, where it has the element's theme and is never inert. */
export class MenuController {
  readonly #host: ReactiveElement;
  #menu?: Menu;
  #contents?: () => Contents;

  constructor(host: ReactiveElement) {
    this.#host = host;
  }

  /** `contents` is asked again by `update`, so that an open menu never offers what no longer suits. */
  open(contents: () => Contents, opening: Omit<Opening, keyof Contents>): void {
    define("suite-menu", Menu);
    this.#menu ??= document.createElement("suite-menu") as Menu;
    this.#menu.part.add("menu");
    if (!this.#menu.isConnected) this.#host.shadowRoot!.append(this.#menu);
    this.#contents = contents;
    this.#menu.open({ ...opening, ...contents() });
  }

  update(): void {
    if (this.#menu?.isOpen) this.#menu.entries = this.#contents!().entries;
  }

  /** The listener for a menu button's `click` and `keydown`: a click toggles, and the arrows open at either end. */
  buttonListener(
    contents: () => Contents,
    placement: Opening["placement"] = "bottom-end",
  ): (event: Event) => void {
    return (event) => {
      const button = event.currentTarget as HTMLElement;
      const { key } = event as KeyboardEvent;
      if (event.type === "click" && this.#menu?.isOpenFor(button)) return this.#menu.close();
      if (event.type !== "click" && key !== "ArrowDown" && key !== "ArrowUp") return;
      event.preventDefault();
      this.open(contents, {
        anchor: button,
        button,
        returnTo: button,
        placement,
        fromEnd: key === "ArrowUp",
      });
    };
  }
}
