/* global SuiteElements, UiDialog */
const { confirmationFactory, dialogFactory, showNotice } = SuiteElements;

const ZONE_LIST = `<ul>${Intl.supportedValuesOf("timeZone")
  .map((zone) => `<li>${zone}</li>`)
  .join("")}</ul>`;

const renameDialog = {
  _dialogSetup: () => ({
    id: "rename",
    source: `<label for="new-name">New name</label>
      <input id="new-name" required data-dialog-submit-on-enter="true">
      <div class="formSubmit"><button data-type="submit">Rename</button></div>`,
    options: { title: "Rename the board" },
  }),
  _dialogSubmit() {
    UiDialog.close(this);
    showNotice(`Renamed to “${document.getElementById("new-name").value}”.`);
  },
};

function countToTwenty() {
  let count = 0;
  const finish = (text) => {
    clearInterval(timer);
    notice.update({ kind: "success", text });
  };
  const stop = { label: "Stop", run: () => finish(`Stopped at ${count}.`) };
  const notice = showNotice("Counting to 20…", { kind: "progress", progress: 0, action: stop });
  const timer = setInterval(() => {
    if (++count === 20) finish("Counted to 20.");
    else notice.update({ text: `Counting: ${count} of 20`, progress: count / 20 });
  }, 250);
}

const undo = { label: "Undo", run: () => showNotice("Restored.") };

/** Each call is printed beside its button as it stands here. */
const CALLS = {
  "Delete a city": () => confirmationFactory().delete("Zürich"),
  "Trash with a reason": () => confirmationFactory().softDelete("Zürich", true),
  "Ask your own question": () =>
    confirmationFactory().custom("Publish now?").message("Everyone will see it."),
  "Create a project": () => dialogFactory().usingFormBuilder().fromEndpoint("/dialogs/project"),
  "Set a quota": () => dialogFactory().usingFormBuilder().fromEndpoint("/dialogs/quota"),
  "Load a missing form": () => dialogFactory().usingFormBuilder().fromEndpoint("/dialogs/missing"),
  "Read a long list": () => dialogFactory().fromHtml(ZONE_LIST).asAlert().show("Time zones"),
  "Report a success": () => showNotice("Moved to the trash.", { action: undo }),
  "Report an error": () => showNotice("The export failed: the disk is full.", { kind: "error" }),
  "Report progress": () => countToTwenty(),
  "Open a legacy dialog": () => UiDialog.open(renameDialog),
};

const create = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });

for (const [label, call] of Object.entries(CALLS)) {
  const button = create("button", label);
  button.className = "suite-button";
  const output = create("output", "");
  button.addEventListener("click", async () => {
    const answer = call();
    if (answer instanceof Promise) output.value = `→ ${JSON.stringify(await answer)}`;
  });
  const item = document.querySelector(".calls").appendChild(create("li", ""));
  item.append(button, create("code", String(call).replace(/^\(\) =>\s*/, "")), output);
}
