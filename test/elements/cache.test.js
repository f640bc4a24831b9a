import { assert } from "@open-wc/testing";
import { AbstractCacheBuilder, indexedDbStore } from "suite-elements/cache";
import { storeSuite } from "../support/caches/store-suite.js";

describe("indexedDbStore", () => {
  storeSuite({ test: it, assert, Base: AbstractCacheBuilder, store: indexedDbStore });
});
