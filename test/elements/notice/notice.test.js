import { expect, fixture } from "@open-wc/testing";
import { sendMouse } from "@web/test-runner-commands";
import { dialogFactory, showNotice } from "suite-elements/dialog";
import {
  captureErrors,
  centreOf,
  click,
  control,
  deepAll,
  findControl,
  focused,
  nameOf,
  parkMouse,
  press,
  textOf,
  until,
} from "../../support/user.js";
import "../dialog/support.js";

const regions = () => deepAll("p[role=status], p[role=alert]");
const findNotice = (text) =>
  until(() => regions().find((region) => textOf(region) === text), `No notice says ${text}`);
const realSetTimeout = window.setTimeout;

/** Makes the seconds for which a notice stays pass fifty times as fast. */
function hurry() {
  window.setTimeout = (callback, delay) => realSetTimeout(callback, delay === 4000 ? delay / 50 : delay);
}

/** Resolves once a notice that is shown now has left, and so an older one would have. */
async function lifetimePassed() {
  showNotice("Clock");
  await until(() => deepAll("suite-notice").some(({ text }) => text === "Clock"));
  await until(() => !deepAll("suite-notice").some(({ text }) => text === "Clock"));
}

afterEach(() => {
  window.setTimeout = realSetTimeout;
  for (const notice of deepAll("suite-notice")) notice.close();
});

describe("showNotice", () => {
  it("shows text, never HTML, in a live region that was there before the text", async () => {
    const held = [];
    window.setTimeout = (callback, delay) =>
      delay === 50 ? held.push(callback) : realSetTimeout(callback, delay);
    showNotice("<b>Saved</b>");
    showNotice("Failed", { kind: "error" });
    await until(() => regions().length === 2);
    expect(regions().map(textOf)).to.eql(["", ""]);
    for (const release of held) release();
    expect([(await findNotice("<b>Saved</b>")).role, (await findNotice("Failed")).role]).to.eql([
      "status",
      "alert",
    ]);
  });

  it("lets a success leave, and keeps an error and a progress", async () => {
    hurry();
    showNotice("Saved");
    showNotice("Failed", { kind: "error" });
    showNotice("Working", { kind: "progress" });
    await lifetimePassed();
    expect(regions().map(textOf)).to.eql(["Failed", "Working"]);
  });

  for (const [way, hold, release] of [
    ["hovered", () => sendMouse({ type: "move", position: centreOf(control("Close")) }), parkMouse],
    ["focused", () => control("Close").focus(), () => focused().blur()],
  ]) {
    it(`stays while it is ${way}`, async () => {
      const notice = showNotice("Saved");
      const region = await findNotice("Saved");
      await hold();
      let expiries = 0;
      window.setTimeout = (callback, delay) =>
        delay === 4000 ? realSetTimeout(() => (expiries++, callback()), 20) : realSetTimeout(callback, delay);
      notice.update({ text: "Saved twice" });
      await until(() => expiries > 2);
      expect(region.isConnected).to.equal(true);
      await release();
      await until(() => !region.isConnected);
    });
  }

  it("follows updates from progress to its outcome, and announces only the first and the last", async () => {
    let stops = 0;
    const notice = showNotice("0 of 4", {
      kind: "progress",
      progress: 0,
      action: { label: "Stop", run: () => stops++ },
    });
    expect((await findNotice("0 of 4")).ariaLive).to.equal(null);
    notice.update({ text: "1 of 4", progress: 0.25 });
    expect((await findNotice("1 of 4")).ariaLive).to.equal("off");
    await click("Stop");
    expect([stops, deepAll("progress")[0].value]).to.eql([1, 0.25]);

    notice.update({ text: "Stopped", kind: "error" });
    expect((await findNotice("Stopped")).ariaLive).to.equal(null);
    expect([control("Stop"), deepAll("progress")]).to.eql([undefined, []]);
    notice.close();
    await until(() => !deepAll("suite-notice-stack").length);
  });

  it("is on top of a modal and clickable, whichever came first, and outlives it", async () => {
    const used = [];
    const notify = (label) =>
      showNotice(label, { kind: "error", action: { label, run: () => used.push(label) } });
    notify("Before");
    await findNotice("Before");
    const dialog = dialogFactory().withoutContent().asPrompt();
    dialog.show("Title");
    notify("During");
    notify("After");
    await findNotice("After");
    await click("Before");
    await click("During");
    expect([used, dialog.open]).to.eql([["Before", "During"], true]);
    dialog.close();
    await click("After");
    expect(used).to.have.length(3);
  });

  it("leaves a modal's buttons free, however many there are", async () => {
    for (let count = 1; count <= 12; count++) showNotice(`Failure ${count}`, { kind: "error" });
    await findNotice("Failure 12");
    const dialog = dialogFactory().withoutContent().asPrompt();
    dialog.show("Title");
    await click("Submit");
    await until(() => !dialog.open);
    expect(regions()).to.have.length(12);
  });

  it("works above a page's own modal, and after that has closed", async () => {
    const dialog = await fixture("<dialog><button>Own</button></dialog>");
    dialog.showModal();
    for (const text of ["One", "Two"]) showNotice(text, { kind: "error" });
    await findNotice("Two");
    await click("Close");
    dialog.close();
    await click("Close");
    expect(regions()).to.eql([]);
  });

  it("is reached with Tab from a dialog; Escape closes it alone and hands the focus back", async () => {
    const dialog = dialogFactory().withoutContent().asAlert();
    dialog.show("Title");
    showNotice("Failed", { kind: "error" });
    await findNotice("Failed");
    await press("Tab", "Escape");
    expect([regions(), dialog.open, nameOf(focused())]).to.eql([[], true, "OK"]);
  });

  it("takes the language and the theme of its context, also once that is gone", async () => {
    const context = await fixture(`<p lang="de" data-theme="dark"></p>`);
    showNotice("Fehler", { kind: "error", context });
    await findNotice("Fehler");
    context.remove();
    dialogFactory().withoutContent().asAlert().show("Title");
    expect(getComputedStyle(await findControl("Schließen")).colorScheme).to.equal("dark");
  });

  it("names an unknown kind, and still shows the text", async () => {
    const errors = captureErrors();
    showNotice("Hello", { kind: "warning" });
    await findNotice("Hello");
    expect(errors).to.have.length(1);
    expect(errors[0]).to.include(`"warning"`);
  });
});
