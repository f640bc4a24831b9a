type Link = [path: string, title: string, icon: string];

// prettier-ignore
const SECTIONS: Record<string, Link[]> = {
  Shop: [
    ["/orders", "Orders", "M3.5 1.75h9v12.5l-2.25-1.25L8 14.25 5.75 13 3.5 14.25ZM6 5.5h4M6 8.5h4"],
    ["/deliveries", "Deliveries", "M2.75 11.5H1.5v-8h8v8H5.75M9.5 6h3l2 2.75v2.75h-1.25M2.75 11.75a1.5 1.5 0 1 0 3 0 1.5 1.5 0 0 0-3 0ZM10.25 11.75a1.5 1.5 0 1 0 3 0 1.5 1.5 0 0 0-3 0Z"],
    ["/customers", "Customers", "M8 2.25a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5ZM2.75 13.75c.5-2.25 2.5-3.5 5.25-3.5s4.75 1.25 5.25 3.5"],
    ["/products", "Products", "M8 1.75l5.75 3v6.5l-5.75 3-5.75-3v-6.5ZM2.5 5 8 7.75 13.5 5M8 7.75V14"],
    ["/categories", "Categories", "M2 3h6M4 3v10h3M4 8h3M9.5 8H14M9.5 13H14"],
  ],
  Examples: [
    ["/cities", "Cities", "M1.5 14h13M3 14V2.5h6V14M9 6.5h4V14M5.5 5.5h1M5.5 8.25h1M5.5 11h1"],
    ["/tours", "Tours", "M2 4l4-1.5L10 4l4-1.5V12l-4 1.5L6 12l-4 1.5ZM6 2.5V12M10 4v9.5"],
    ["/million", "A million rows", "M2 3h12M2 6.33h12M2 9.67h12M2 13h12"],
    ["/cards", "Cards", "M2.25 2.25h4.5v4.5h-4.5ZM9.25 2.25h4.5v4.5h-4.5ZM2.25 9.25h4.5v4.5h-4.5ZM9.25 9.25h4.5v4.5h-4.5Z"],
    ["/dialogs", "Dialogs", "M2 2.75h12v10.5H2ZM2 6h12M9 10.5h2.5"],
    ["/uploads", "Uploads", "M8 10.5v-8M5 5.25l3-3 3 3M2.5 10.5v3h11v-3"],
    ["/server", "Server-rendered", "M2 2.5h12v4.25H2ZM2 9.25h12v4.25H2ZM4.5 4.6H5M4.5 11.4H5"],
    ["/theme", "Theme", "M8 1.75c2.75 2.75 4.5 5.25 4.5 8a4.5 4.5 0 0 1-9 0c0-2.75 1.75-5.25 4.5-8Z"],
  ],
  Documentation: [
    ["/manual", "Manual", "M8 4.25C6.75 3 4.5 2.75 1.75 3v9.5c2.75-.25 5 0 6.25 1.25 1.25-1.25 3.5-1.5 6.25-1.25V3C11.5 2.75 9.25 3 8 4.25v9.5"],
    ["/reference", "Reference", "M5.25 4.5 1.75 8l3.5 3.5M10.75 4.5l3.5 3.5-3.5 3.5"],
  ],
};

/** The showcase opens on the orders. */
const HOME_PATHS = ["/", "/index.html"];

export const THEMES = {
  auto: ["Follow the system’s theme", "M2 3h12v8H2ZM5.5 14h5M8 11v3"],
  light: [
    "Light theme",
    "M8 5.25a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5ZM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
  ],
  dark: ["Dark theme", "M13.5 9.75A6 6 0 0 1 6.25 2.5a6 6 0 1 0 7.25 7.25Z"],
};

const icon = (path: string): string =>
  `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>`;

function section([heading, links]: [string, Link[]], currentPath: string): string {
  const anchors = links.map(([path, title, drawing]) => {
    const isCurrent = `${currentPath}/`.startsWith(`${path}/`);
    return `<a href="${path}" ${isCurrent ? 'aria-current="page"' : ""}>${icon(drawing)}${title}</a>`;
  });
  return `<div role="group" aria-label="${heading}"><p aria-hidden="true">${heading}</p>${anchors.join("")}</div>`;
}

/** A side bar. In a narrow window it is a bar at the top, and the links are a popover, which needs no script. */
export function masthead(path: string, currentTheme: string): string {
  const currentPath = HOME_PATHS.includes(path) ? "/orders" : path;
  const sections = Object.entries(SECTIONS).map((entry) => section(entry, currentPath));
  const themes = Object.entries(THEMES).map(
    ([theme, [label, drawing]]) =>
      `<button name="theme" value="${theme}" aria-label="${label}" title="${label}" aria-pressed="${theme === currentTheme}">${icon(drawing!)}</button>`,
  );
  return `<header class="masthead">
    <a class="skip suite-button" href="#content">Skip to the content</a>
    <a class="brand" href="/"><img src="/public/logo.svg" alt="" width="22" height="22" />suite-elements</a>
    <nav aria-label="Screens">
      <button class="suite-button suite-quiet" popovertarget="screens" aria-label="Screens">${icon("M2 4h12M2 8h12M2 12h12")}</button>
      <div id="screens" popover>${sections.join("")}</div>
    </nav>
    <form class="themes" method="post" action="/theme">${themes.join("")}</form>
  </header>`;
}
