// Refuses a file that is too large before any of it is sent.

import { byId } from "./dom.js";

document.addEventListener("change", ({ target: input }) => {
  const limit = Number(input.dataset.mostBytes);
  if (!limit) return;
  const tooLarge = input.files[0]?.size > limit;
  const refusal = byId("upload-refusal");
  refusal.textContent = tooLarge ? `The file is larger than the limit of ${limit / 1e6} MB.` : "";
  refusal.hidden = !tooLarge;
  input.setCustomValidity(refusal.textContent);
});
