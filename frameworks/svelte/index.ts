import type { Row } from "suite-elements/grid-view";
import type { ComponentConstructorOptions, Snippet, SvelteComponent } from "svelte";
import type { HTMLAttributes } from "svelte/elements";
import type { Bindings, ElementOf, Listeners, Merged, Tag } from "../tags.js";

type Tags = { [T in Tag]: Merged<HTMLAttributes<ElementOf<T>>, Bindings<T> & Listeners<T>> };

declare module "svelte/elements" {
  interface SvelteHTMLElements extends Tags {}
}

type Props<R> = { children: Snippet<[row: R, value: unknown]> };

/** The shape that Svelte's type checker gives a generic component. */
interface GenericTemplate {
  new <R = Row>(options: ComponentConstructorOptions<Props<R>>): SvelteComponent<Props<R>>;
  <R = Row>(internals: unknown, props: Props<R>): object;
}

/** Where Svelte compiles the package, `source.js` takes this file's place. */
function uncompiled(): never {
  throw new Error(
    '<RowTemplate> has to be compiled by Svelte. Let your bundler use the export condition "svelte".',
  );
}

/** In a `<grid-column>` or a `<list-view>`, its snippet draws each cell or item. It is given the row and the value. */
export const RowTemplate = uncompiled as unknown as GenericTemplate;
