// Keeps each "what would happen" panel's choices in the page's URL, and runs it again when the firm's set-up changes.

import { subscribe } from "./feed.js";

for (const form of document.querySelectorAll("[data-examples-of]")) {
  form.addEventListener("change", () => {
    const url = new URL(location.href);
    for (const [name, value] of new FormData(form)) url.searchParams.set(name, value);
    history.replaceState(null, "", url);
  });
  subscribe(form.dataset.examplesOf, (_, changes) => "set_up_mark" in changes && htmx.trigger(form, "outdated"));
}
