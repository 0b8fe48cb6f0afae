// The page's one socket. A topic is a snapshot followed by numbered changes; a gap asks for a new snapshot.

const STALE_AFTER_MS = 2500; // the server beats every second
const GIVE_UP_AFTER_MS = 8000;
const RETRY_MS = 1000;
const DELISTED = { status: "Delisted", state: "delisted", actions: "" };

const topics = new Map(); // name: { state, seq, listeners }; seq is null until a snapshot arrives
const healthListeners = [];
let socket = null;
let wholeAt = performance.now(); // when a frame last left every topic up to date
let triedAt = -Infinity;
let health = "connecting";

/** Calls listener(state, changes) with the snapshot, and again with each change. */
export function subscribe(name, listener) {
  if (!topics.has(name)) {
    topics.set(name, { state: null, seq: null, listeners: [] });
    send({ subscribe: [name] });
  }
  const topic = topics.get(name);
  topic.listeners.push(listener);
  if (topic.state) listener(topic.state, topic.state);
}

/** Calls listener("live") or listener("stale") whenever that changes, and at once if it is already known. */
export function onHealth(listener) {
  healthListeners.push(listener);
  if (health !== "connecting") listener(health);
}

function setHealth(next) {
  if (next === health) return;
  health = next;
  for (const listener of healthListeners) listener(health);
}

function send(message) {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

function receive(message) {
  if (message.beat) return send({ ack: message.beat });
  const topic = topics.get(message.topic);
  if (!topic) return;
  if (message.error) message = { seq: 0, snapshot: DELISTED };
  if (message.snapshot) {
    topic.state = message.snapshot;
  } else if (topic.seq === null) {
    return;
  } else if (message.seq === topic.seq + 1) {
    Object.assign(topic.state, message.changes);
  } else {
    topic.seq = null;
    return send({ subscribe: [message.topic] });
  }
  topic.seq = message.seq;
  for (const listener of topic.listeners) listener(topic.state, message.snapshot ?? message.changes);
}

function connect() {
  triedAt = performance.now();
  socket = new WebSocket(`${location.protocol.replace("http", "ws")}//${location.host}/live/`);
  let opened = false;
  socket.onopen = () => {
    opened = true;
    send({ subscribe: [...topics.keys()] });
  };
  socket.onmessage = (frame) => {
    JSON.parse(frame.data).forEach(receive);
    if ([...topics.values()].every((topic) => topic.seq !== null)) {
      wholeAt = performance.now();
      setHealth("live");
    }
  };
  socket.onclose = () => {
    abandon();
    if (!opened) signInIfNeeded();
  };
}

function abandon() {
  socket.onopen = socket.onmessage = socket.onclose = null;
  socket.close();
  socket = null;
  for (const topic of topics.values()) topic.seq = null;
  setHealth("stale");
}

// A browser is not told why a socket was refused, so ask over HTTP whether the session has ended.
async function signInIfNeeded() {
  const response = await fetch("/search/", { method: "HEAD" }).catch(() => null);
  if (response?.redirected) location.reload();
}

function watch() {
  const now = performance.now();
  if (now - wholeAt > STALE_AFTER_MS) setHealth("stale");
  if (socket && now - Math.max(wholeAt, triedAt) > GIVE_UP_AFTER_MS) abandon();
  if (!socket && now - triedAt > RETRY_MS) connect();
}

connect();
setInterval(watch, 200);
