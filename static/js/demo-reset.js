// Asks for the reset without leaving the page, since there is soon no server to load another from, and then waits for the new demo.

import { byId } from "./dom.js";

const ASK_EVERY_MS = 500;
const form = byId("reset");
const progress = byId("progress");

// The old demo knows this session. The new one does not, and sends it to sign in.
async function awaitNewDemo() {
  const response = await fetch(location.href, { method: "HEAD" }).catch(() => null);
  if (!response?.redirected) return setTimeout(awaitNewDemo, ASK_EVERY_MS);
  if (byId("return")) byId("return").submit();
  else location.assign("/");
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  form.hidden = true;
  progress.hidden = false;
  const response = await fetch(location.href, { method: "POST", body: new FormData(form) }).catch(() => null);
  if (!response || response.ok) return awaitNewDemo();
  progress.dataset.state = "error";
  progress.textContent = new DOMParser().parseFromString(await response.text(), "text/html").querySelector("main p").textContent;
});

if (form.hidden) awaitNewDemo();
