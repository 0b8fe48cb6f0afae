// Refuses a file that is too large before any of it is sent.

import { byId } from "./dom.js";

const input = document.querySelector("[data-most-bytes]");

input?.addEventListener("change", () => {
  const tooLarge = input.files[0]?.size > Number(input.dataset.mostBytes);
  const refusal = byId("upload-refusal");
  refusal.textContent = tooLarge ? "The file is larger than the limit of 50 MB." : "";
  refusal.hidden = !tooLarge;
  input.setCustomValidity(refusal.textContent);
});
