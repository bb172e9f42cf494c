/** @import { Frame } from "./frame.js" */
/** @import { Plan, Site } from "./types.js" */
import { element } from "./dom.js";

const INK = "#1f2938";
const EXISTING = "#1d64d8";

/** Pins are elements, which are slow by the thousand, so only the best sites in view get one. The rest are dots. */
const MAX_PINS = 60;
const PIN_PIXELS = 20;

/** Draws the sites, the links between them, and the plan's area. */
export class Markers {
  #map;
  #frame;
  #select;
  #renderer = L.canvas({ tolerance: 4 });
  /** @type {Site[]} */
  #sites = [];
  /** @type {Map<string, L.CircleMarker>} */
  #dots = new Map();
  /** @type {Map<string, L.Marker>} By what a pin shows. */
  #pins = new Map();
  #area;
  #links;
  #areaJson = "";

  /**
   * @param {L.Map} map
   * @param {Frame} frame
   * @param {(id: string) => void} select
   */
  constructor(map, frame, select) {
    this.#map = map;
    this.#frame = frame;
    this.#select = select;
    const plain = { renderer: this.#renderer, interactive: false };
    this.#area = [
      L.polygon([], { ...plain, stroke: false, fillColor: "#fff", fillOpacity: 0.5 }).addTo(map),
      L.polygon([], { ...plain, fill: false, color: INK, weight: 2, dashArray: "6 5" }).addTo(map),
    ];
    this.#links = [
      L.polyline([], { ...plain, color: "#fff", weight: 4, opacity: 0.7 }).addTo(map),
      L.polyline([], { ...plain, color: EXISTING, weight: 2 }).addTo(map),
    ];
    map.on("moveend", () => this.#arrange());
  }

  /**
   * @param {Site[]} sites
   * @param {Plan["area"]} area
   */
  show(sites, area) {
    const had = new Set(this.#sites);
    const byId = new Map(sites.map((site) => [site.id, site]));
    for (const [id, dot] of this.#dots) {
      if (!byId.has(id)) {
        dot.remove();
        this.#dots.delete(id);
      }
    }
    for (const site of sites.filter((site) => !had.has(site))) {
      this.#placeDot(site);
    }
    this.#sites = sites;
    const links = sites.flatMap((site) => {
      const other = site.link ? byId.get(site.link) : undefined;
      return other ? [[this.#frame.centre(site), this.#frame.centre(other)]] : [];
    });
    for (const line of this.#links) {
      line.setLatLngs(links);
    }
    this.#showArea(area);
    this.#arrange();
  }

  /** @param {Site} site */
  #placeDot(site) {
    const { id } = site;
    const style = { color: "#fff", fillColor: site.existing ? EXISTING : INK, fillOpacity: 1 };
    const dot = this.#dots.get(id);
    if (dot) {
      dot.setLatLng(this.#frame.centre(site)).setStyle(style);
    } else {
      const options = { ...style, radius: 1, renderer: this.#renderer, bubblingMouseEvents: false };
      const made = L.circleMarker(this.#frame.centre(site), options).on("click", () => this.#select(id));
      this.#dots.set(id, made.addTo(this.#map));
    }
  }

  /** @param {Plan["area"]} area */
  #showArea(area) {
    const json = JSON.stringify(area ?? null);
    if (json !== this.#areaJson) {
      this.#areaJson = json;
      const rings = (area?.coordinates ?? []).flat().map((ring) => ring.map(([x, y]) => this.#frame.at({ x, y })));
      const all = this.#frame.bounds;
      const edge = [all.getNorthWest(), all.getNorthEast(), all.getSouthEast(), all.getSouthWest()];
      this.#area[0].setLatLngs(area ? [edge, ...rings] : []);
      this.#area[1].setLatLngs(rings);
    }
  }

  /** Sizes the dots to the crowd in view, and pins the best sites that have room. */
  #arrange() {
    const view = this.#map.getBounds();
    const inView = this.#sites
      .map((site, index) => ({ site, rank: index + 1, at: this.#frame.centre(site) }))
      .filter(({ at }) => view.contains(at));
    const [radius, weight] = inView.length > 3000 ? [1.2, 0] : inView.length > 400 ? [2.2, 0.5] : [4, 1.25];
    for (const dot of this.#dots.values()) {
      if (dot.getRadius() !== radius) {
        dot.setRadius(radius).setStyle({ weight, stroke: weight > 0 });
      }
    }

    const old = this.#pins;
    this.#pins = new Map();
    /** @type {L.Point[]} */
    const taken = [];
    for (const { site, rank, at } of inView.slice(0, inView.length > 400 ? MAX_PINS / 3 : MAX_PINS)) {
      const point = this.#map.project(at);
      if (taken.every((other) => other.distanceTo(point) > PIN_PIXELS)) {
        taken.push(point);
        const key = JSON.stringify([site.id, rank, site.existing, at]);
        this.#pins.set(key, old.get(key) ?? this.#pin(site, rank, at));
        old.delete(key);
      }
    }
    for (const pin of old.values()) {
      pin.remove();
    }
  }

  /**
   * @param {Site} site
   * @param {number} rank
   * @param {L.LatLng} at
   */
  #pin({ id, existing }, rank, at) {
    const icon = L.divIcon({
      className: existing ? "pin existing" : "pin",
      html: element("span", String(rank)),
      iconSize: [Math.max(PIN_PIXELS, 8 + 6 * String(rank).length), PIN_PIXELS],
    });
    return L.marker(at, { icon, title: id, keyboard: false })
      .on("click", () => this.#select(id))
      .addTo(this.#map);
  }
}
