import { define } from "../base/define.js";
import { SuiteConfig } from "./suite-config.js";

define("suite-config", SuiteConfig);
