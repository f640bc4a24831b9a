import { expect } from "@open-wc/testing";
import { configure } from "suite-elements/config";

describe("configure", () => {
  it("refuses a time zone that does not exist", () => {
    expect(() => configure({ timeZone: "Mars/Olympus" })).to.throw(RangeError, "Mars/Olympus");
  });
});
