// The price chart's data: the past from the records, and what the feed has brought since.

export class PriceHistory {
  quotes = []; // [time, bid, offer]
  collars = []; // [time, floor, ceiling]
  failed = false; // whether the latest load came to nothing
  #trades = []; // [time, price, book], up to #through
  #newer = new Map(); // by trade code, from the tape
  #through = 0;
  #offset = null; // the venue's clock less the page's
  #requests = 0;

  /** Keeps only one book's trades if `only` names it. */
  constructor(url, only) {
    this.url = url;
    this.only = only;
  }

  get ready() {
    return this.#offset !== null;
  }

  get now() {
    return performance.now() + this.#offset;
  }

  get trades() {
    return [...this.#trades, ...[...this.#newer.values()].filter(([at]) => at > this.#through)];
  }

  /** With `keepDetail`, the finer points gathered from the feed outlive the records' ten-second slots. */
  async load(span, keepDetail) {
    const request = ++this.#requests;
    this.failed = false;
    const past = await fetch(`${this.url}?span=${span}`).then((response) => response.json()).catch(() => null);
    if (request !== this.#requests) return;
    this.failed = !past;
    if (!past) return;
    this.#offset = past.through - performance.now();
    this.#through = past.through;
    this.#trades = past.trades.filter(([, , book]) => !this.only || book === this.only);
    for (const [code, [at]] of this.#newer) if (at <= past.through) this.#newer.delete(code);
    for (const name of ["quotes", "collars"]) {
      const detail = keepDetail ? this[name].filter(([at]) => at > past.through - 300_000) : [];
      this[name] = [...past[name].filter(([at]) => at < (detail[0]?.[0] ?? Infinity)), ...detail];
    }
  }

  follow(changes) {
    if (changes.quote && this.ready) this.quotes.push([this.now, ...changes.quote]);
    if (changes.collar && this.ready) this.collars.push([this.now, ...changes.collar]);
    for (const trade of changes.tape ?? []) {
      if (trade.cancelled) {
        this.#newer.delete(trade.code);
        this.#trades = this.#trades.filter(([at, price]) => at !== trade.at || price !== trade.plot);
      } else if (trade.at > this.#through) {
        this.#newer.set(trade.code, [trade.at, trade.plot, trade.book]);
      }
    }
  }
}
