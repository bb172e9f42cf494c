/** @import { Candidate, Place, Terrain } from "./types.js" */
import * as api from "./api.js";
import { paint } from "./palette.js";

const SIZE = 256;
const IMAGE = new ImageData(SIZE, SIZE);

/** One tile of the map, with the layers that it is painted from. */
class Square {
  canvas = Object.assign(document.createElement("canvas"), { width: SIZE, height: SIZE });
  requests = new AbortController();
  /** @type {Uint8Array | undefined} */
  relief;
  /** @type {Uint8Array | undefined} */
  coverage;
  /** @type {Uint8Array | undefined} */
  viewshed;

  /**
   * @param {number} level a pixel spans 2 to the power of this many cells
   * @param {Place} place
   */
  constructor(level, { row, col }) {
    this.level = level;
    this.row = row;
    this.col = col;
  }

  /**
   * Nothing, if the square has left the map meanwhile.
   * @param {string} layer
   */
  async fetch(layer, query = "") {
    try {
      return await api.pixels(`${layer}/${this.level}/${this.row}/${this.col}${query}`, this.requests.signal);
    } catch (fault) {
      if (!this.requests.signal.aborted) {
        throw fault;
      }
      return undefined;
    }
  }

  /** @param {Place} tile of the terrain */
  shows({ row, col }) {
    const [up, down] = [Math.max(0, this.level), Math.max(0, -this.level)];
    return row >> up === this.row >> down && col >> up === this.col >> down;
  }

  paint() {
    if (this.relief && this.coverage) {
      paint(IMAGE, this.relief, this.coverage, this.viewshed);
      this.canvas.getContext("2d")?.putImageData(IMAGE, 0, 0);
    }
  }
}

/** The hillshade, coloured by the coverage and by one viewshed. All its tiles always show the same revision. */
export class Ground extends L.GridLayer {
  /** @type {Map<HTMLElement, Square>} */
  #squares = new Map();
  #fingerprint;
  #serial;
  #finer;
  #viewshedQuery = "";
  /** @type {Square[]} Those that could not be loaded, and are tried again with the next snapshot. */
  #holes = [];

  /**
   * @param {Terrain} terrain
   * @param {number} aspect of a cell on the screen: its height over its width
   * @param {number} serial of the first snapshot
   */
  constructor(terrain, aspect, serial) {
    // A dense screen gets the next finer level, at half the size.
    const finer = devicePixelRatio > 1.4 ? 1 : 0;
    super({
      tileSize: L.point(SIZE >> finer, (SIZE >> finer) * aspect),
      bounds: L.latLngBounds([0, 0], [terrain.grid.rows, terrain.grid.cols]),
      minZoom: -Infinity,
      minNativeZoom: -terrain.coarsest_level - finer,
      maxNativeZoom: -terrain.finest_level - finer,
      updateWhenZooming: false,
      keepBuffer: 1,
    });
    this.#fingerprint = terrain.fingerprint;
    this.#serial = serial;
    this.#finer = finer;
    this.on("tileunload", ({ tile }) => {
      this.#squares.get(tile)?.requests.abort();
      this.#squares.delete(tile);
    });
  }

  /**
   * @override
   * @param {L.Coords} coords
   * @param {L.DoneCallback} done
   */
  createTile({ x, y, z }, done) {
    const square = new Square(-z - this.#finer, { row: y, col: x });
    this.#squares.set(square.canvas, square);
    void this.#load(square).then(() => this.#squares.has(square.canvas) && done(undefined, square.canvas));
    void this.#loadViewshed(square);
    return square.canvas;
  }

  /** @param {Square} square */
  async #load(square) {
    const serial = this.#serial;
    try {
      const [relief, coverage] = await Promise.all([
        square.fetch(`relief/${this.#fingerprint}`),
        square.fetch(`coverage/${serial}`),
      ]);
      square.relief = relief;
      // If a later revision changed this square meanwhile, it has brought its own coverage.
      square.coverage ??= coverage;
      square.paint();
    } catch (fault) {
      if (serial !== this.#serial) {
        await this.#load(square);
        return;
      }
      this.#holes.push(square);
      if (!(fault instanceof api.Passed)) {
        this.fire("fault", { fault });
      }
    }
  }

  /**
   * Loads what a snapshot changes, and only then repaints, all at once.
   * @param {number} serial
   * @param {Place[] | null} changed the terrain's tiles, or null for all
   */
  async show(serial, changed) {
    /** @type {Map<Square, Uint8Array | undefined>} */
    const loaded = new Map();
    const due = () =>
      [...this.#squares.values()].filter(
        (square) => !loaded.has(square) && (changed?.some((tile) => square.shows(tile)) ?? true),
      );
    for (let squares = due(); squares.length > 0; squares = due()) {
      await Promise.all(squares.map(async (square) => loaded.set(square, await square.fetch(`coverage/${serial}`))));
    }
    this.#serial = serial;
    for (const [square, coverage] of loaded) {
      square.coverage = coverage;
      square.paint();
    }
    for (const square of this.#holes.splice(0)) {
      void this.#load(square);
    }
  }

  /** @param {Candidate | undefined} candidate whose viewshed to show */
  showViewshed(candidate) {
    const query = candidate ? api.candidateQuery(candidate) : "";
    if (query !== this.#viewshedQuery) {
      this.#viewshedQuery = query;
      for (const square of this.#squares.values()) {
        void this.#loadViewshed(square);
      }
    }
  }

  /** @param {Square} square */
  async #loadViewshed(square) {
    const query = this.#viewshedQuery;
    const viewshed = query
      ? await square.fetch("viewshed", query).catch((fault) => void this.fire("fault", { fault }))
      : undefined;
    if (query === this.#viewshedQuery && viewshed !== square.viewshed) {
      square.viewshed = viewshed;
      square.paint();
    }
  }
}
