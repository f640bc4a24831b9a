// Gives each code block a button that copies it, and shows this page's link in the side bar.
const CONFIRMATION_TIME = 2000;

for (const block of navigator.clipboard ? document.querySelectorAll(".manual .code") : []) {
  const button = Object.assign(document.createElement("button"), { textContent: "Copy", ariaLive: "polite" });
  button.addEventListener("click", async () => {
    const copying = navigator.clipboard.writeText(`${block.querySelector("code").textContent}\n`);
    button.textContent = await copying.then(
      () => "Copied",
      () => "Not copied",
    );
    setTimeout(() => (button.textContent = "Copy"), CONFIRMATION_TIME);
  });
  block.append(button);
}

// scrollIntoView() would also move the place where Tab starts.
const sideBar = document.querySelector(".masthead");
const current = sideBar.querySelector("[aria-current]");
if (current) sideBar.scrollTop = current.getBoundingClientRect().top - sideBar.clientHeight / 2;
