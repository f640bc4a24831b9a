import { actionListeners } from "../../interaction/item-collection.js";
import { MenuController } from "../../interaction/menu/menu-controller.js";
import type { Engine } from "../engine.js";

const menus = new WeakMap<Engine, MenuController>();

/** The one menu of a view, for all its rows and its selection. From its first use, the view follows its providers. */
export function menuOf(engine: Engine): MenuController {
  const { host } = engine;
  if (!menus.has(engine)) {
    const menu = new MenuController(host);
    const redraw = (): void => host.requestUpdate();
    host.addController({
      hostConnected: () => void actionListeners.add(redraw),
      hostDisconnected: () => void actionListeners.delete(redraw),
      hostUpdated: () => menu.update(),
    });
    menus.set(engine, menu);
  }
  return menus.get(engine)!;
}
