/* global elAttr, elAttrBool, elByClass, elById, elBySel, elBySelAll, elByTag, elClosest, elCreate, elData,
   elDataBool, elHide, elInnerError, elRemove, elShow, elToggle */
import { expect, fixture } from "@open-wc/testing";
import "suite-elements/legacy";

describe("the legacy helpers", () => {
  it("create and remove, and throw for an element with no parent", () => {
    const element = document.body.appendChild(elCreate("aside"));
    elRemove(element);
    expect([element.localName, element.isConnected]).to.eql(["aside", false]);
    expect(() => elRemove(element)).to.throw("no parent");
  });

  it("hide, show and toggle", () => {
    const element = elCreate("p");
    const displays = [elHide, elShow, elToggle, elToggle].map(
      (helper) => (helper(element), element.style.display),
    );
    expect(displays).to.eql(["none", "", "none", ""]);
  });

  it("read and write attributes as strings", () => {
    const element = elCreate("p");
    elAttr(element, "a", 0);
    elData(element, "object-id", 7);
    expect([elAttr(element, "a"), elAttr(element, "b"), elData(element, "object-id")]).to.eql(["0", "", "7"]);
    for (const [value, expected] of [
      [1, true],
      [true, true],
      ["yes", false],
      ["", false],
    ]) {
      elData(element, "on", value);
      expect([elDataBool(element, "on"), elAttrBool(element, "data-on")]).to.eql([expected, expected]);
    }
    expect(elAttrBool(element, "missing")).to.equal(false);
  });

  it("select in the page or in a context, with live lists by class and tag", async () => {
    const root = await fixture(`<div><b class="x">1</b><p id="p"><b class="x">2</b></p></div>`);
    const context = elById("p");
    const seen = [];
    elBySelAll(".x", null, (element) => seen.push(element.textContent));
    expect([seen, elBySelAll(".x", context).length]).to.eql([["1", "2"], 1]);
    expect([elBySel(".x").textContent, elBySel(".x", context).textContent, elBySel(".y")]).to.eql([
      "1",
      "2",
      null,
    ]);

    const lists = [elByClass("x"), elByClass("x", context), elByTag("b"), elByTag("b", context)];
    context.append(root.firstChild.cloneNode());
    expect(lists.map(({ length }) => length)).to.eql([3, 2, 3, 2]);
    expect([elClosest(context, "p").id, elClosest(context.firstChild.firstChild, "p").id]).to.eql(["p", "p"]);
    expect(elClosest(new Text("loose"), "p")).to.equal(null);
  });

  it("show, reuse and remove an inline error", async () => {
    const root = await fixture(`<div><div class="inputAddon"><input></div></div>`);
    const input = root.querySelector("input");
    const error = elInnerError(input, "<b>Text</b>");
    expect([error.matches(".inputAddon + small.innerError"), error.textContent]).to.eql([
      true,
      "<b>Text</b>",
    ]);
    expect(elInnerError(input, "<b>HTML</b>", true) === error).to.equal(true);
    expect(error.firstChild.localName).to.equal("b");
    expect([elInnerError(input, ""), error.isConnected]).to.eql([null, false]);
    expect(() => elInnerError(input, 5)).to.throw(TypeError, "string");
    expect(() => elInnerError(elCreate("input"), "Text")).to.throw("no parent");
  });

  it("hash strings as Java does, without showing up in for…in", () => {
    expect(["Hello World", "", "polygenelubricants"].map((text) => text.hashCode())).to.eql([
      -862545276,
      0,
      -(2 ** 31),
    ]);
    expect(Object.keys(String.prototype)).to.eql([]);
  });
});
