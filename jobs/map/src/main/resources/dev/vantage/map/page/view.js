/** @import { Candidate, Place, Snapshot, Terrain } from "./types.js" */
import * as api from "./api.js";
import { byId, complain, say } from "./dom.js";
import { position } from "./format.js";
import { Frame } from "./frame.js";
import { Ground } from "./ground.js";
import { Markers } from "./markers.js";

/** The map of one terrain, with its scale bar, its legend and the ground under the pointer. */
export class View {
  #map;
  #frame;
  #ground;
  #markers;
  #ring = L.marker([0, 0], {
    icon: L.divIcon({ className: "ring", iconSize: [30, 30] }),
    interactive: false,
    keyboard: false,
  });
  /** @type {Place | undefined} */
  #pointed;
  #asking = false;

  /**
   * @param {Terrain} terrain
   * @param {Snapshot} first
   * @param {{site: (id: string) => void, ground: (place: Place) => void}} clicked
   */
  constructor(terrain, first, clicked) {
    this.terrain = terrain;
    const frame = new Frame(terrain);
    this.#frame = frame;
    const map = L.map("map", {
      crs: frame.crs,
      attributionControl: false,
      doubleClickZoom: false,
      zoomSnap: 0,
      wheelPxPerZoomLevel: 40,
      minZoom: -terrain.coarsest_level - 4,
      maxZoom: 1 - terrain.finest_level,
    });
    this.#map = map;
    const corners = first.plan?.area?.coordinates.flat(2) ?? [];
    const wanted = [...corners.map(([x, y]) => frame.at({ x, y })), ...first.sites.map((site) => frame.at(site))];
    const least = map.getBoundsZoom(frame.bounds) - 1;
    map.fitBounds(corners.length > 0 ? L.latLngBounds(wanted).pad(0.15) : frame.bounds, { padding: [8, 8] });
    map.setMinZoom(Math.min(least, map.getZoom()));
    this.#ground = new Ground(terrain, frame.aspect, first.serial).addTo(map);
    this.#ground.on("fault", (event) => "fault" in event && this.#failed(event.fault));
    this.#markers = new Markers(map, frame, clicked.site);
    this.#addScale();
    map.on("click", ({ latlng }) => frame.bounds.contains(latlng) && clicked.ground(frame.nearest(latlng)));
    map.on("mousemove", ({ latlng }) => this.#point(frame.bounds.contains(latlng) ? frame.nearest(latlng) : undefined));
    map.getContainer().onpointerleave = () => this.#point(undefined);
  }

  /** @param {unknown} fault */
  #failed(fault) {
    if (byId("trouble").hidden) {
      complain(fault);
    }
  }

  /** On a grid in degrees or in Web Mercator, the scale changes from place to place. */
  #addScale() {
    const scale = L.control.scale({ imperial: false, maxWidth: 130 }).addTo(this.#map);
    this.#map.on("moveend", async () => {
      const middle = await api.cell(this.#frame.nearest(this.#map.getCenter())).catch(() => undefined);
      if (middle && this.#map.hasLayer(this.#ground)) {
        this.#frame.cell = middle.cell;
        scale.addTo(this.#map);
      }
    });
  }

  /**
   * Has one request under way at most.
   * @param {Place | undefined} place
   */
  async #point(place) {
    this.#pointed = place;
    if (this.#asking) {
      return;
    }
    this.#asking = true;
    const cell = place && (await api.cell(place).catch(() => undefined));
    this.#asking = false;
    say("pointer", cell && position(cell));
    if (this.#pointed !== place) {
      await this.#point(this.#pointed);
    }
  }

  /**
   * Changes nothing until it has all that it needs.
   * @param {Snapshot} snapshot
   * @param {Place[] | null} changed
   */
  async show({ serial, sites, plan }, changed) {
    await this.#ground.show(serial, changed);
    this.#markers.show(sites, plan?.area);
    byId("legend-existing").hidden = !sites.some((site) => site.existing);
    byId("legend-link").hidden = !sites.some((site) => site.link);
    byId("legend-area").hidden = !plan?.area;
  }

  /** @param {{x: number, y: number} | undefined} chosen */
  ring(chosen) {
    if (chosen) {
      this.#ring.setLatLng(this.#frame.centre(chosen)).addTo(this.#map);
    } else {
      this.#ring.remove();
    }
  }

  /**
   * @param {Candidate | undefined} candidate
   * @param {boolean} gains whether it sees ground that is not covered
   */
  showViewshed(candidate, gains) {
    this.#ground.showViewshed(candidate);
    byId("legend-viewshed").hidden = !candidate;
    byId("legend-gain").hidden = !gains;
  }

  /**
   * Brings a site into view, and closer if its range would be a speck.
   * @param {{x: number, y: number, radius: number}} site
   */
  reveal(site) {
    byId("map").scrollIntoView({ block: "nearest" });
    const at = this.#frame.centre(site);
    const zoomFor = (/** @type {number} */ pixels) => Math.log2((pixels * this.#frame.cell.width) / site.radius);
    if (this.#map.getZoom() < zoomFor(40)) {
      this.#map.setView(at, zoomFor(160));
    } else if (!this.#map.getBounds().pad(-0.05).contains(at)) {
      this.#map.panTo(at);
    }
  }

  remove() {
    this.#map.remove();
  }
}
