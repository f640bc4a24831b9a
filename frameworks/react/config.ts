import * as elements from "suite-elements/config";
import { wrap, type Component } from "./wrap.js";

export const SuiteConfig: Component<"suite-config"> = wrap("suite-config", elements.SuiteConfig);
