import { expect, fixture } from "@open-wc/testing";
import { confirmationFactory, dialogFactory } from "suite-elements/dialog";
import { click, control, deepAll, focused, nameOf, press, textOf, type } from "../../support/user.js";
import { clickBackdrop, findDialog, part } from "./support.js";

const buttonsOf = (dialog) =>
  deepAll("button", dialog)
    .filter((button) => button.checkVisibility())
    .map(nameOf);

describe("dialogFactory", () => {
  it("moves an element, copies a template, and parses HTML with inert scripts", async () => {
    const root = await fixture(
      `<div><p id="moved">Moved</p><template id="copied"><p>Copied</p></template></div>`,
    );
    const moved = root.querySelector("p");
    const dialogs = [
      dialogFactory().fromElement(moved),
      dialogFactory().fromId("copied"),
      dialogFactory().fromId("copied"),
      dialogFactory().fromHtml("<p>Parsed</p><script>window.ran = true</script>"),
      dialogFactory().withoutContent(),
    ].map((step) => step.withoutControls());

    expect(dialogs.some((dialog) => dialog.open || dialog.isConnected)).to.equal(false);
    const texts = dialogs.map(({ content }) => content.querySelector("p")?.textContent);
    expect(texts).to.eql(["Moved", "Copied", "Copied", "Parsed", undefined]);
    expect(dialogs[0].content.contains(moved)).to.equal(true);
    dialogs[3].show("Title");
    expect(window.ran).to.equal(undefined);
  });

  it("names an id that does not exist", () => {
    expect(() => dialogFactory().fromId("nowhere")).to.throw("#nowhere");
  });

  for (const [method, labels, role, buttons] of [
    ["asAlert", undefined, "alertdialog", ["OK"]],
    ["asConfirmation", undefined, "alertdialog", ["Cancel", "Confirm"]],
    ["asConfirmation", { primary: "Send" }, "alertdialog", ["Cancel", "Send"]],
    ["asPrompt", undefined, null, ["Close", "Cancel", "Submit"]],
    ["asPrompt", { primary: "Save", extra: "Preview" }, null, ["Close", "Preview", "Cancel", "Save"]],
    ["withoutControls", undefined, null, ["Close"]],
  ]) {
    it(`gives ${buttons.join(", ")} for ${method}`, () => {
      const dialog = dialogFactory().withoutContent()[method](labels);
      dialog.show("Title");
      expect([dialog.dialog.role, buttonsOf(dialog)]).to.eql([role, buttons]);
    });
  }
});

describe("confirmationFactory", () => {
  for (const [method, name, question, button, expected] of [
    ["delete", "<img src=x> {name}", "Delete “<img src=x> {name}”?", "Delete", true],
    ["delete", undefined, "Delete this item?", "Delete", true],
    ["restore", "Bern", "Restore “Bern”?", "Restore", true],
    ["disable", "Bern", "Disable “Bern”?", "Disable", true],
    ["softDelete", "Bern", "Move “Bern” to the trash?", "Move to trash", { result: true }],
  ]) {
    it(`asks ${question}`, async () => {
      const answer = confirmationFactory()[method](name);
      const dialog = await findDialog(question);
      await click(button);
      expect([await answer, dialog.isConnected]).to.eql([expected, false]);
    });
  }

  for (const [way, end] of Object.entries({
    "Enter, since the focus starts on Cancel": () => press("Enter"),
    Escape: () => press("Escape"),
    "the backdrop": clickBackdrop,
    "close()": (dialog) => dialog.close(),
    removal: (dialog) => dialog.remove(),
  })) {
    it(`answers no to a deletion after ${way}`, async () => {
      const answer = confirmationFactory().delete();
      await end(await findDialog("Delete this item?"));
      expect(await answer).to.equal(false);
    });
  }

  it("gives an optional reason, trimmed", async () => {
    for (const [typed, reason] of [
      ["  Duplicate ", "Duplicate"],
      [" ", ""],
    ]) {
      const answer = confirmationFactory().softDelete("Bern", true);
      await findDialog("Move “Bern” to the trash?");
      expect(nameOf(focused())).to.equal("Reason (optional)");
      await type(typed);
      await click("Move to trash");
      expect(await answer).to.eql({ result: true, reason });
    }
  });

  it("insists on a mandatory reason, and takes no spaces for one", async () => {
    const answer = confirmationFactory().withReason("Ban this user?", false);
    const dialog = await findDialog("Ban this user?");
    await type("  ");
    await click("Confirm");
    expect([dialog.open, control("Reason").validationMessage]).to.eql([true, "Give a reason."]);
    await type("Spam");
    await click("Confirm");
    expect(await answer).to.eql({ result: true, reason: "Spam" });
  });

  it("asks a custom question, with HTML or with no message", async () => {
    const first = confirmationFactory().custom("<i>Sure</i>?").message("<b>Really</b>");
    expect(textOf((await findDialog("<i>Sure</i>?")).querySelector("b"))).to.equal("Really");
    await press("Enter");
    const second = confirmationFactory().custom("Again?").withoutMessage();
    expect(part(await findDialog("Again?"), "dialog").role).to.equal("alertdialog");
    await click("Cancel");
    expect([await first, await second]).to.eql([true, false]);
  });

  it("hands back the dialog with the fields that a callback added", async () => {
    const answer = confirmationFactory()
      .custom("Rename?")
      .withFormElements((dialog) => dialog.content.append(document.createElement("input")));
    await findDialog("Rename?");
    await type("Basel");
    await press("Enter");
    const { result, dialog } = await answer;
    expect([result, dialog.content.querySelector("input").value]).to.eql([true, "Basel"]);
  });

  it("rejects a blank question or a failing callback, and leaves nothing behind", async () => {
    const outcomes = await Promise.allSettled([
      confirmationFactory().custom(" ").withoutMessage(),
      confirmationFactory()
        .custom("Sure?")
        .withFormElements(() => JSON.parse("{")),
    ]);
    expect(outcomes.map(({ reason }) => reason.name)).to.eql(["TypeError", "SyntaxError"]);
    expect(document.querySelector("woltlab-core-dialog")).to.equal(null);
  });

  it("takes the settings, direction and theme of the dialog that it asks about", async () => {
    await fixture(`<suite-config locale="de" phrases='{"dialog.confirm": "Ja"}'>
      <div dir="rtl" data-theme="dark" style="--suite-color-danger: rgb(1, 2, 3)">
        <woltlab-core-dialog open label="Form" close-confirm-message="Verwerfen?"></woltlab-core-dialog>
      </div>
    </suite-config>`);
    await click("Schließen");
    const question = await findDialog("Verwerfen?");
    const { direction, colorScheme, backgroundColor } = getComputedStyle(control("Ja"));
    expect([direction, colorScheme, backgroundColor]).to.eql(["rtl", "dark", "rgb(1, 2, 3)"]);
    expect(buttonsOf(question)).to.eql(["Abbrechen", "Ja"]);
  });
});
