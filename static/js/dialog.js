// The dialog that htmx loads an action's preview into.

import { byId, html } from "./dom.js";
import { toast } from "./toasts.js";

const dialog = byId("dialog");

function report(text) {
  if (!dialog.open) return toast(text, "error");
  dialog.querySelector(".failed")?.remove();
  dialog.querySelector("form").append(html("p", { class: "notice failed", "data-state": "error", role: "alert" }, text));
}

dialog.addEventListener("htmx:afterSwap", () => dialog.open || dialog.showModal());
if (dialog.firstElementChild) dialog.showModal(); // htmx runs first, and may have filled it already

dialog.addEventListener("click", (event) => {
  if (!event.target.closest("[data-close-dialog]")) return;
  event.preventDefault();
  dialog.close();
});

document.addEventListener("htmx:sendError", () =>
  report("The venue did not answer. It is safe to try again: a request acts only once."),
);

// An error page says what went wrong in its first paragraph.
document.addEventListener("htmx:responseError", ({ detail }) => {
  const page = new DOMParser().parseFromString(detail.xhr.responseText, "text/html");
  report(page.querySelector("main p")?.textContent ?? `The request failed with status ${detail.xhr.status}.`);
});
