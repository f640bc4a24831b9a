import type { Row } from "suite-elements/grid-view";
import {
  defineComponent,
  getCurrentInstance,
  h,
  onBeforeUnmount,
  onMounted,
  Teleport,
  type PublicProps,
  type Slot,
  type VNode,
} from "vue";
import { Outlets, type Outlet } from "../outlets.js";

interface Slots<R> {
  default(props: { row: R; value: unknown }): VNode[];
}

/** The shape that Vue's type checker gives a generic component, and so takes `@vue-generic` for. */
type GenericTemplate = <R = Row>(
  props: PublicProps,
  context?: { slots: Slots<R> },
) => VNode & { __ctx?: { props: PublicProps; slots: Slots<R> } };

/** A component of its own, so that a row that stays is not drawn again. */
const RowContent = ({
  draw,
  row,
  value,
}: Pick<Outlet, "row" | "value"> & { draw?: Slot }): VNode[] | undefined => draw?.({ row, value });
RowContent.props = ["draw", "row", "value"];

/** In a `<grid-column>` or a `<list-view>`, its slot draws each cell or item. It is given `{row, value}`. */
export const RowTemplate = defineComponent({
  name: "RowTemplate",
  setup(_, { slots }) {
    const instance = getCurrentInstance()!;
    let present: Outlet[] = [];
    let stop: (() => void) | undefined;
    /** Holds the teleports' markers. In the column, each would count as a change to it. */
    let aside: HTMLElement | undefined;

    const outlets = new Outlets((all) => {
      present = all;
      if (!instance.isUnmounted) instance.update();
    });
    onMounted(() => {
      aside = document.createElement("div");
      stop = outlets.serve((instance.subTree.el as Node).parentElement);
    });
    onBeforeUnmount(() => stop?.());

    const teleport = ({ key, element, row, value }: Outlet): VNode =>
      h(Teleport, { key, to: element }, [h(RowContent, { draw: slots.default, row, value })]);
    return () => aside && h(Teleport, { to: aside }, present.map(teleport));
  },
}) as unknown as GenericTemplate;
