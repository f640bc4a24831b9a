// What interactions use: these options are not part of the public entry.
import { expect, fixture } from "@open-wc/testing";
import { confirm } from "../../../dist/esm/components/dialog/confirmation.js";
import { showFormDialog } from "../../../dist/esm/components/dialog/form/form-dialog.js";
import { serve } from "../../support/backend.js";
import { click, findControl, textOf, type } from "../../support/user.js";
import { findDialog } from "./support.js";

describe("a dialog that is opened for an element", () => {
  it("asks its own question with a message as text, a label, the danger style and a reason", async () => {
    const context = await fixture(`<p lang="de"></p>`);
    const question = "12 löschen?";
    const options = {
      message: "<b>3</b> verborgen",
      primaryLabel: "Weg",
      destructive: true,
      reason: "optional",
    };
    const answer = confirm({ question, context, ...options });
    expect(textOf(await findDialog(question))).to.equal("<b>3</b> verborgenBegründung (optional)");
    expect((await findControl("Weg")).className).to.include("danger");
    await type("Alt");
    await click("Weg");
    expect(await answer).to.eql({ result: true, reason: "Alt" });
  });

  it("fetches and posts a form with that element's settings, also once it is gone", async () => {
    const backend = serve(({ method }) =>
      method === "GET" ? "<form><input name='a' aria-label='Name'></form>" : { result: 1 },
    );
    const config = await fixture(
      `<suite-config api-base="${backend.url}" headers='{"x-team": "7"}'><p></p></suite-config>`,
    );
    const outcome = showFormDialog("edit", { context: config.firstChild, label: "Edit" });
    config.remove();
    await findDialog("Edit");
    await findControl("Name");
    await click("Submit");
    expect(await outcome).to.eql({ ok: true, result: 1 });
    const requests = backend.requests.map(({ path, headers }) => [path, headers["x-team"]]);
    expect(requests).to.eql([
      ["/edit", "7"],
      ["/edit", "7"],
    ]);
  });
});
