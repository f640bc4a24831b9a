import { expect, fixture, nextFrame } from "@open-wc/testing";
import { sendMouse, setViewport } from "@web/test-runner-commands";
import "suite-elements/dialog";
import { gate, reply, serve } from "../../support/backend.js";
import {
  centreOf,
  click,
  control,
  findControl,
  focused,
  nameOf,
  press,
  textOf,
  type,
  until,
} from "../../support/user.js";
import { clickBackdrop, findDialog, isModal, openDialogs, part, recordEvents, titleOf } from "./support.js";

async function page(attributes = "", content = "<p>Text</p>") {
  const root = await fixture(`<div>
    <button type="button" commandfor="d" command="--show">First</button>
    <button type="button" commandfor="d" command="--show">Second</button>
    <woltlab-core-dialog id="d" label="Title" ${attributes}>${content}</woltlab-core-dialog>
  </div>`);
  const dialog = root.querySelector("#d");
  return { root, dialog, events: recordEvents(dialog) };
}

async function opened(attributes, content) {
  const parts = await page(attributes, content);
  await click("First");
  return parts;
}

const closed = (dialog) => until(() => !dialog.open);

describe("opening a dialog", () => {
  it("shows and closes through commands, and returns the focus to the button that was used", async () => {
    const { dialog, events } = await page("", `<button commandfor="d" command="--close">Done</button>`);
    expect(control("Done")).to.equal(undefined);
    for (const name of ["Second", "First"]) {
      await click(name);
      expect(isModal(dialog)).to.equal(true);
      await click("Done");
      expect(nameOf(focused())).to.equal(name);
    }
    expect(events).to.eql(["afterClose", "afterClose"]);
    expect(dialog.isConnected).to.equal(true);
  });

  it("follows the attribute and the property `open`, and reads 0 as off", async () => {
    const { dialog } = await page(`open="0"`);
    expect(isModal(dialog)).to.equal(false);
    dialog.setAttribute("open", "");
    await until(() => isModal(dialog));
    dialog.open = false;
    await until(() => !isModal(dialog) && !dialog.hasAttribute("open"));
  });

  it("is attached by show() at once, removed after closing, and can be shown again", () => {
    const dialog = document.createElement("woltlab-core-dialog");
    expect(dialog.dialog).to.be.instanceOf(HTMLDialogElement);
    for (const title of ["<b>One</b>", "Two"]) {
      dialog.show(title);
      expect([isModal(dialog), titleOf(dialog), dialog.dialog.ariaLabel]).to.eql([true, title, title]);
      dialog.close();
      expect(dialog.isConnected).to.equal(false);
    }
  });

  it("refuses a blank title, and a second set of controls", () => {
    const dialog = document.createElement("woltlab-core-dialog");
    expect(() => dialog.show("  ")).to.throw("title");
    expect(dialog.isConnected).to.equal(false);
    dialog.attachControls({ primary: "Go" });
    expect(() => dialog.attachControls({ primary: "Go" })).to.throw("already");
  });

  it("starts at `autofocus`, else the first usable field, else the primary button", async () => {
    const { dialog } = await opened(
      "primary-label",
      `<input disabled><input id="a"><input id="b" autofocus>`,
    );
    expect(focused().id).to.equal("b");
    for (const [removed, expected] of [
      ["#b", dialog.querySelector("#a")],
      ["#a", control("Submit")],
    ]) {
      dialog.close();
      dialog.querySelector(removed).remove();
      dialog.show();
      expect(focused() === expected).to.equal(true);
    }
  });

  it("speaks the language around it, and shows a label's phrase", async () => {
    await fixture(`<suite-config lang="de" phrases='{"city.edit": "Stadt ändern"}'>
      <woltlab-core-dialog open label="city.edit" primary-label cancel-label></woltlab-core-dialog>
    </suite-config>`);
    await findDialog("Stadt ändern");
    for (const name of ["Schließen", "Abbrechen", "Absenden"]) await findControl(name);
  });
});

describe("the events of a dialog", () => {
  const ways = {
    "the primary button": [() => click("Save"), ["validate", "primary", "close", "afterClose"]],
    Cancel: [() => click("Cancel"), ["cancel", "close", "afterClose"]],
    "the close button": [() => click("Close"), ["cancel", "close", "afterClose"]],
    Escape: [() => press("Escape"), ["cancel", "close", "afterClose"]],
    "the backdrop": [clickBackdrop, ["backdrop", "cancel", "close", "afterClose"]],
    "close()": [(dialog) => dialog.close(), ["afterClose"]],
    "the native close()": [(dialog) => dialog.dialog.close(), ["afterClose"]],
  };
  for (const [name, [act, expected]] of Object.entries(ways)) {
    it(`come in order for ${name}, and do not bubble`, async () => {
      const { root, dialog, events } = await opened(`primary-label="Save" cancel-label`);
      const bubbled = recordEvents(root);
      await act(dialog);
      await closed(dialog);
      expect([events, bubbled]).to.eql([expected, []]);
    });
  }

  for (const [vetoed, act, expected] of [
    ["validate", () => click("Submit"), ["validate"]],
    ["close", () => click("Submit"), ["validate", "primary", "close"]],
    ["cancel", () => press("Escape"), ["cancel"]],
    ["backdrop", clickBackdrop, ["backdrop"]],
  ]) {
    it(`stop at a cancelled ${vetoed}`, async () => {
      const { dialog, events } = await opened("primary-label");
      dialog.addEventListener(vetoed, (event) => event.preventDefault());
      await act();
      expect([events, isModal(dialog)]).to.eql([expected, true]);
    });
  }

  it("include `extra`, which brings Cancel and leaves the dialog open", async () => {
    const { dialog, events } = await opened(`primary-label extra-label="Preview"`);
    await click("Preview");
    await findControl("Cancel");
    expect([events, dialog.open]).to.eql([["extra"], true]);
  });
});

describe("dismissing a dialog", () => {
  it("is left to Cancel under no-close", async () => {
    const { dialog, events } = await opened("no-close cancel-label");
    await press("Escape", "Escape", "Escape");
    await clickBackdrop();
    expect([events, isModal(dialog), control("Close")]).to.eql([[], true, undefined]);
    await click("Cancel");
    expect(dialog.open).to.equal(false);
  });

  it("ignores only the backdrop under no-backdrop-close", async () => {
    const { dialog } = await opened("no-backdrop-close");
    await clickBackdrop();
    expect(dialog.open).to.equal(true);
    await press("Escape");
    expect(dialog.open).to.equal(false);
  });

  it("stays open when a press in an input is released over the backdrop", async () => {
    const { dialog, events } = await opened("", "<input>");
    await sendMouse({ type: "move", position: centreOf(dialog.querySelector("input")) });
    await sendMouse({ type: "down" });
    await sendMouse({ type: "move", position: [4, 4] });
    await sendMouse({ type: "up" });
    expect([events, dialog.open]).to.eql([[], true]);
  });

  it("closes only the top one with each Escape, also where no click opened them", async () => {
    const { dialog } = await opened();
    const stack = [dialog, ...["Second", "Third"].map(() => document.createElement("woltlab-core-dialog"))];
    stack[1].show("Second");
    stack[2].show("Third");
    for (const expected of [
      [true, true, false],
      [true, false, false],
      [false, false, false],
    ]) {
      await nextFrame();
      await press("Escape");
      expect(stack.map(isModal)).to.eql(expected);
    }
    expect(nameOf(focused())).to.equal("First");
  });

  it("leaves Escape to a popover inside", async () => {
    const { dialog } = await opened(
      "",
      `<button popovertarget="p">More</button><div id="p" popover>Menu</div>`,
    );
    await click("More");
    await press("Escape");
    expect([dialog.querySelector(":popover-open"), dialog.open]).to.eql([null, true]);
  });

  it("does not take a file input's cancel for its own", async () => {
    const { dialog, events } = await opened("", `<input type="file">`);
    dialog.querySelector("input").dispatchEvent(new Event("cancel", { bubbles: true }));
    expect([events, isModal(dialog)]).to.eql([[], true]);
  });

  it("stays open and modal through three vetoed Escapes, with the focus in place", async () => {
    const { dialog, events } = await opened("", `<input><input id="second">`);
    dialog.addEventListener("close", (event) => event.preventDefault());
    await press("Tab");
    for (let count = 0; count < 3; count++) {
      await press("Escape");
      await nextFrame();
    }
    expect(events).to.eql(["cancel", "close", "cancel", "close", "cancel", "close"]);
    expect([isModal(dialog), focused().id]).to.eql([true, "second"]);
  });

  it("asks first with close-confirm-message, but not for the primary button", async () => {
    const { dialog, events } = await opened(`primary-label close-confirm-message="Discard?"`);
    await press("Escape");
    await findDialog("Discard?");
    await press("Escape");
    expect([events, openDialogs().length, isModal(dialog)]).to.eql([[], 1, true]);
    await click("Close");
    await click("Confirm");
    await closed(dialog);
    dialog.show();
    await click("Submit");
    expect(events).to.eql(["cancel", "close", "afterClose", "validate", "primary", "close", "afterClose"]);
  });

  it("takes its close confirmation along when code closes it", async () => {
    const { dialog, events } = await opened(`close-confirm-message="Discard?"`);
    await press("Escape");
    await findDialog("Discard?");
    dialog.close();
    await nextFrame();
    expect([events, openDialogs().length]).to.eql([["afterClose"], 0]);
  });

  it("frees the page when it is removed while open, and stays open when it is moved", async () => {
    const { root, dialog, events } = await opened();
    root.prepend(dialog);
    await nextFrame();
    expect([isModal(dialog), events]).to.eql([true, []]);
    expect(getComputedStyle(document.body).overflow).to.equal("hidden");

    dialog.remove();
    expect(getComputedStyle(document.body).overflow).to.equal("visible");
    await click("Second");
    expect([nameOf(focused()), events]).to.eql(["Second", ["afterClose"]]);
  });
});

describe("validation in a dialog", () => {
  for (const [name, content] of [
    ["loose fields", "<input required>"],
    ["a form", "<form><input required></form>"],
    [
      "a form that has method=dialog and its own button",
      `<form method="dialog"><input required><button>Go</button></form>`,
    ],
  ]) {
    it(`checks ${name} natively, and Enter submits`, async () => {
      const { dialog, events } = await opened("primary-label", content);
      await click("Submit");
      expect([events, focused().localName]).to.eql([[], "input"]);
      await type("Bern");
      await press("Enter");
      await closed(dialog);
      expect(events).to.eql(["validate", "primary", "close", "afterClose"]);
    });
  }

  it("leaves Enter to a textarea, and skips novalidate forms and nested dialogs", async () => {
    const { dialog, events } = await opened(
      "primary-label",
      `<form novalidate><textarea></textarea><input required></form>
       <woltlab-core-dialog label="Inner"><input required></woltlab-core-dialog>`,
    );
    await press("Enter");
    expect([events, focused().value]).to.eql([[], "\n"]);
    await click("Submit");
    expect(dialog.open).to.equal(false);
  });

  it("blocks the primary button and Enter while `incomplete`", async () => {
    const { dialog, events } = await opened("primary-label incomplete", "<input>");
    await press("Enter");
    expect([events, control("Submit").disabled]).to.eql([[], true]);
    dialog.incomplete = false;
    await press("Enter");
    expect(events).to.include("primary");
  });

  it("fires one `primary` for a double click while validation is pending", async () => {
    const { dialog, events } = await opened("primary-label");
    const check = gate();
    dialog.addEventListener("validate", ({ detail }) => detail.push(check));
    await click("Submit");
    await click("Submit");
    expect([dialog.incomplete, nameOf(focused())]).to.eql([true, "Submit"]);
    check.open(true);
    await closed(dialog);
    expect(events).to.eql(["validate", "primary", "close", "afterClose"]);
  });

  it("stays usable after a false and after a rejection, whose message it shows as text", async () => {
    const { dialog, events } = await opened("primary-label");
    const checks = [() => false, () => Promise.reject(new Error("<b>Taken</b>")), () => true];
    dialog.addEventListener("validate", ({ detail }) => detail.push(Promise.resolve(checks.shift()())));
    await click("Submit");
    await click("Submit");
    expect([textOf(part(dialog, "error")), dialog.incomplete]).to.eql(["<b>Taken</b>", false]);
    await click("Submit");
    expect(events).to.eql(["validate", "validate", "validate", "primary", "close", "afterClose"]);
  });

  it("drops a verdict that arrives after the dialog was closed and opened again", async () => {
    const { dialog, events } = await opened("primary-label");
    const check = gate();
    dialog.addEventListener("validate", ({ detail }) => detail.push(check));
    await click("Submit");
    await press("Escape");
    dialog.show();
    check.open(true);
    await nextFrame();
    expect(events).not.to.include("primary");
    expect([dialog.open, dialog.incomplete]).to.eql([true, false]);
  });
});

describe("a dialog with src", () => {
  it("loads when it opens, shows that it waits, and then focuses the content", async () => {
    const held = gate();
    const backend = serve(() => held);
    const { dialog } = await page(`primary-label src="${backend.url}"`);
    expect(backend.requests).to.eql([]);
    await click("First");
    await until(() => textOf(part(dialog, "body")) === "Loading…");
    expect(control("Submit").disabled).to.equal(true);
    held.open(`<title>Page</title><nav>Menu</nav><main><input id="name"><script>throw 1</script></main>`);
    await until(() => focused().id === "name");
    expect([dialog.querySelector("nav, title"), control("Submit").disabled]).to.eql([null, false]);
  });

  it("loads again each time it opens", async () => {
    let count = 0;
    const { dialog } = await page(`src="${serve(() => `<p>Visit ${++count}</p>`).url}"`);
    for (const text of ["Visit 1", "Visit 2"]) {
      await click("First");
      await until(() => textOf(dialog) === text);
      await click("Close");
    }
    expect(count).to.equal(2);
  });

  it("names a failure and offers Retry", async () => {
    const replies = [reply("", { status: 500 }), { template: "<p>Here</p>" }];
    const { dialog } = await opened(`src="${serve(() => replies.shift()).url}"`);
    await findControl("Retry");
    expect(textOf(part(dialog, "body"))).to.include("error 500");
    await press("Enter");
    await until(() => textOf(dialog) === "Here");
  });

  it("shows the newest address, and ends the request for the one before", async () => {
    const backend = serve(({ path }) => (path === "/slow" ? gate() : "<p>Fast</p>"));
    const { dialog } = await opened(`src="${backend.url}/slow"`);
    await until(() => backend.requests.length);
    dialog.src = `${backend.url}/fast`;
    await until(() => textOf(dialog) === "Fast" && backend.requests[0].aborted);
  });

  it("takes no HTML from another origin", async () => {
    const backend = serve(() => reply("<p>Foreign</p>", { headers: { "access-control-allow-origin": "*" } }));
    const { dialog } = await opened(`src="${backend.foreignUrl}"`);
    await findControl("Retry");
    expect(textOf(part(dialog, "body"))).to.include("another site");
    expect(textOf(dialog)).to.equal("Text");
  });
});

describe("the layout of a dialog", () => {
  afterEach(() => setViewport({ width: 800, height: 600 }));

  it("scrolls only the body, which the keyboard can reach", async () => {
    const { dialog } = await opened("primary-label", "<p>Line</p>".repeat(80));
    const body = part(dialog, "body");
    const tops = () => ["title", "primary"].map((name) => part(dialog, name).getBoundingClientRect().top);
    await until(() => body.tabIndex === 0);
    const before = tops();
    await press("Shift+Tab", "End");
    await until(() => body.scrollTop > 1000);
    expect(tops()).to.eql(before);
    expect(before[1]).to.be.below(innerHeight);
  });

  it("is a sheet on a phone", async () => {
    await setViewport({ width: 390, height: 700 });
    const { dialog } = await opened();
    const { left, right, bottom } = dialog.dialog.getBoundingClientRect();
    expect([left, right, Math.round(bottom)]).to.eql([0, 390, 700]);
  });

  it("keeps paragraphs apart under a reset", async () => {
    // In a root of its own, the dialog finds no styles that an earlier one has brought.
    const root = (await fixture("<div></div>")).attachShadow({ mode: "open" });
    root.innerHTML = `<style>*, p { margin: 0 } * { --default-font-family: serif }</style>
      <woltlab-core-dialog open label="Title"><p>One</p><p>Two</p></woltlab-core-dialog>`;
    await until(() => getComputedStyle(root.querySelector("p")).marginBottom === "16px");
  });

  it("gives plain fields a look that the weakest page rule overrides", async () => {
    const { dialog } = await opened(
      "",
      "<input><textarea></textarea><style>textarea { border-radius: 1px }</style>",
    );
    await until(() => getComputedStyle(dialog.querySelector("input")).display === "block");
    const radii = ["input", "textarea"].map(
      (tag) => getComputedStyle(dialog.querySelector(tag)).borderRadius,
    );
    expect(radii).to.eql(["6px", "1px"]);
  });
});
