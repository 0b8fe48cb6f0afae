// A live list keeps still, and says so, while the pointer or the keyboard is on one of its rows.

/** Returns show(build): it puts build()'s element in the region now, or as soon as it is let go. */
export function holdable(region) {
  let waiting = null;
  const release = () => {
    const held = region.querySelector("tbody:hover, :focus-visible") !== null;
    region.closest(".panel").classList.toggle("is-held", held);
    if (held || !waiting) return;
    region.replaceChildren(waiting());
    waiting = null;
  };
  for (const event of ["pointerover", "pointerleave", "focusin", "focusout"]) {
    region.addEventListener(event, () => setTimeout(release));
  }
  return (build) => {
    waiting = build;
    release();
  };
}
