/* global SuiteElements */
const { confirmationFactory, showNotice } = SuiteElements;
const form = document.querySelector(".controls");
const css = document.querySelector("#css");
const controls = [...form.querySelectorAll("[name]")];
const accent = form.elements["--suite-color-accent"];
const onClick = (selector, run) => document.querySelector(selector).addEventListener("click", run);

/** Sliders count pixels. The tokens take rem, which follows the user's size of text. */
const tokenValue = ({ type, value }) => (type === "range" ? `${value / 16}rem` : value);

function apply() {
  const changed = controls.filter(
    (control) => control === accent || control.value !== (control.defaultValue ?? ""),
  );
  for (const control of controls)
    document.documentElement.style.setProperty(
      control.name,
      changed.includes(control) ? tokenValue(control) : "",
    );
  css.textContent = `:root {\n${changed.map((control) => `  ${control.name}: ${tokenValue(control)};\n`).join("")}}`;
  for (const swatch of form.querySelectorAll(".swatches button"))
    swatch.ariaPressed = swatch.value === accent.value;
}

for (const swatch of form.querySelectorAll(".swatches button")) {
  swatch.style.background = swatch.value;
  swatch.addEventListener("click", () => {
    accent.value = swatch.value;
    apply();
  });
}
form.addEventListener("input", apply);
// The event comes before the controls are reset.
form.addEventListener("reset", () => setTimeout(apply));
apply();

onClick("#copy", async () => {
  try {
    await navigator.clipboard.writeText(css.textContent);
    showNotice("Copied.");
  } catch {
    getSelection().selectAllChildren(css);
    showNotice("The clipboard is closed to this page. The CSS is selected: copy it yourself.", {
      kind: "error",
    });
  }
});
onClick("#notify", () =>
  showNotice("This is a notice.", { action: { label: "Another", run: () => showNotice("And another.") } }),
);
onClick("#fail", () => showNotice("This is what an error looks like.", { kind: "error" }));
onClick("#confirm", () => confirmationFactory().delete("Nothing at all"));
