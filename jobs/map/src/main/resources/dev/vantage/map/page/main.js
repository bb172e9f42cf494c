// Wires the parts of the page to the server's snapshots.

/** @import { Place, Snapshot } from "./types.js" */
import { Card } from "./card.js";
import { Curve } from "./curve.js";
import { byId, dismiss, field } from "./dom.js";
import { Feed } from "./feed.js";
import { listenForFiles, showAccess } from "./files.js";
import { gainShare } from "./format.js";
import { Ranking } from "./ranking.js";
import { showState, showSummary, target } from "./summary.js";
import { View } from "./view.js";

/** @type {View | undefined} */
let view;
let connected = false;

const curve = new Curve();
const card = new Card((id) => ranking.highlight(id));
const ranking = new Ranking((site) => {
  card.chooseSite(site.id);
  view?.reveal(site);
});

/**
 * The map and the panel change in the same frame, so that they never show different revisions.
 * @param {Snapshot} snapshot
 * @param {Place[] | null} changed
 */
async function show(snapshot, changed) {
  const { plan, terrain, sites } = snapshot;
  if (JSON.stringify(terrain) !== JSON.stringify(view?.terrain)) {
    view?.remove();
    view =
      terrain &&
      new View(terrain, snapshot, {
        site: (id) => card.chooseSite(id),
        ground: (place) => card.chooseCell(place),
      });
    await view?.show(snapshot, []);
  } else {
    await view?.show(snapshot, changed);
  }
  byId("blank").hidden = Boolean(plan);
  byId("legend").hidden = !view;
  field("download").disabled = !view;
  showSummary(snapshot);
  if (!connected) {
    lost();
  }
  let total = 0;
  const totals = plan
    ? sites.map((site) => {
        total += gainShare(site, plan);
        return total;
      })
    : [];
  curve.show(totals, plan ? target(plan) : 1);
  ranking.show(sites, totals);
  card.show(snapshot, view);
}

function lost() {
  connected = false;
  showState(
    "lost",
    "Reconnecting",
    "The connection to the map's server is lost, so this may be out of date. Trying again…",
  );
}

listenForFiles();
byId("notice-close").addEventListener("click", dismiss);
new Feed({
  connected(hello) {
    connected = true;
    const named = hello.name !== "vantage";
    byId("name").textContent = named ? hello.name : "";
    document.title = named ? `${hello.name} · Vantage` : "Vantage";
    void showAccess(hello);
  },
  lost,
  show,
}).start();
