/** @import { Hello, Place, Snapshot, Update } from "./types.js" */

/** The server speaks every three seconds, so this much silence means that the connection is dead. */
const SILENCE_MILLIS = 10_000;
/** It holds every site, which takes a while on a slow line. */
const FIRST_UPDATE_MILLIS = 60_000;
const RETRY_MILLIS = 1000;

/**
 * @typedef {object} Listener
 * @property {(hello: Hello) => void} connected
 * @property {() => void} lost
 * @property {(snapshot: Snapshot, changed: Place[] | null) => Promise<void>} show Null if any tile may have changed.
 *   If it fails, it is called again with the latest snapshot.
 */

/** Follows the server's updates, and hands over one snapshot at a time. It skips those that the page is too slow for. */
export class Feed {
  #listener;
  /** @type {EventSource | undefined} */
  #source;
  #timer = 0;
  /** @type {Snapshot | undefined} */
  #latest;
  /** @type {Map<string, Place> | null} The tiles that changed since the last snapshot that was shown. */
  #changed = null;
  #showing = false;

  /** @param {Listener} listener */
  constructor(listener) {
    this.#listener = listener;
  }

  start() {
    // A browser allows six connections to a server, which hidden tabs must not use up.
    document.addEventListener("visibilitychange", () => (document.hidden ? this.#hangUp() : this.#connect()));
    this.#connect();
  }

  #hangUp() {
    clearTimeout(this.#timer);
    this.#source?.close();
    this.#latest = undefined;
    this.#changed = null;
  }

  #connect() {
    this.#hangUp();
    const source = new EventSource("api/updates");
    this.#source = source;
    source.addEventListener("error", () => this.#retry());
    source.addEventListener("hello", (event) => {
      this.#heard(FIRST_UPDATE_MILLIS);
      this.#listener.connected(JSON.parse(event.data));
    });
    source.addEventListener("heartbeat", () => this.#heard());
    source.addEventListener("update", (event) => this.#take(JSON.parse(event.data)));
    this.#heard();
  }

  #heard(patience = SILENCE_MILLIS) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#retry(), patience);
  }

  #retry() {
    this.#hangUp();
    this.#listener.lost();
    this.#timer = setTimeout(() => this.#connect(), RETRY_MILLIS);
  }

  /** @param {Update} update */
  #take({ sites, tiles, ...rest }) {
    this.#heard();
    const had = this.#latest?.sites ?? [];
    if (!this.#latest) {
      this.#changed = null;
    }
    this.#latest = {
      ...rest,
      sites: sites.flatMap((part) => (Array.isArray(part) ? had.slice(part[0], part[0] + part[1]) : part)),
    };
    for (const tile of tiles) {
      this.#changed?.set(`${tile.row}/${tile.col}`, tile);
    }
    void this.#show();
  }

  async #show() {
    if (this.#showing) {
      return;
    }
    this.#showing = true;
    let shown;
    while (this.#latest && this.#latest !== shown) {
      /** @type {Snapshot} */
      const snapshot = this.#latest;
      const changed = this.#changed && [...this.#changed.values()];
      this.#changed = new Map();
      try {
        await this.#listener.show(snapshot, changed);
        shown = snapshot;
      } catch (fault) {
        console.warn(fault);
        this.#changed = null;
        await new Promise((resume) => setTimeout(resume, RETRY_MILLIS));
      }
    }
    this.#showing = false;
  }
}
