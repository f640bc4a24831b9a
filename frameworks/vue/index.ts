import type { HTMLAttributes, PublicProps } from "vue";
import type { Bindings, ElementOf, EventName, EventProps, Listener, Merged, Tag } from "../tags.js";

/** Vue's type checker reads `@view-load` as `onViewLoad`, and leaves the colon of `@upload:error`. */
type HandlerName<T extends Tag, Name extends EventName<T>> = Name extends `${string}:${string}`
  ? `on${Capitalize<Name>}`
  : EventProps<T>[Name] & string;
type Handlers<T extends Tag> = { [Name in EventName<T> as HandlerName<T, Name>]?: Listener<T, Name> };

type CamelCase<Name> = Name extends `${infer Head}-${infer Rest}`
  ? `${Head}${Capitalize<CamelCase<Rest>>}`
  : Name;
/** It also reads `page-size` as `pageSize`, so one name stands for both attribute and property. */
type Props<T extends Tag> = { [Name in keyof Bindings<T> as CamelCase<Name>]?: Bindings<T>[Name] };

type Tags = {
  [T in Tag]: new () => ElementOf<T> & {
    $props: Merged<HTMLAttributes, Props<T> & Handlers<T>> & PublicProps;
  };
};

declare module "vue" {
  interface GlobalComponents extends Tags {}
  interface HTMLAttributes {
    slot?: string | undefined;
  }
}

export { RowTemplate } from "./row-template.js";
