// Keeps the public status page current by asking for it again, and says so when it cannot.

const EVERY_MS = 10_000;
const board = document.getElementById("board");
const unreachable = document.getElementById("unreachable");

// Part by part, so that an unchanged part keeps its focus, its selection and its open details.
function show(fresh) {
  for (const part of board.children) {
    const next = fresh.querySelector(`#${part.id}`);
    if (drawn.get(part.id) === next.innerHTML) continue;
    drawn.set(part.id, next.innerHTML);
    part.replaceChildren(...next.childNodes);
  }
}

const drawn = new Map([...board.children].map((part) => [part.id, part.innerHTML]));

async function refresh() {
  if (document.hidden) return;
  try {
    const response = await fetch(location.pathname, { credentials: "omit", signal: AbortSignal.timeout(EVERY_MS) });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    show(page.getElementById("board"));
    document.title = page.title;
    unreachable.hidden = true;
  } catch {
    unreachable.hidden = false;
  }
  board.classList.toggle("out-of-date", !unreachable.hidden);
}

setInterval(refresh, EVERY_MS);
document.addEventListener("visibilitychange", refresh);
