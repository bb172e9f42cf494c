/** @import { Candidate, Plan, Preview, Site } from "./types.js" */
import { amount, counted, gain, gainShare, length } from "./format.js";

/** The fields of a site event that the plan worked out. The others are its candidate's. */
const DERIVED = ["lon", "lat", "elevation", "visible_cells", "gain_cells", "gain_demand", "revision", "link", "rank"];

/** The candidate's fields that have a line of their own, or need none. */
const KNOWN = ["id", "x", "y", "height", "target_height", "radius", "existing", "cost", "properties"];

/**
 * The candidate that a site was made from.
 * @param {Site} site
 */
export function candidateOf(site) {
  return /** @type {Candidate} */ (
    Object.fromEntries(Object.entries(site).filter(([name]) => !DERIVED.includes(name)))
  );
}

/**
 * @param {Site} site
 * @param {number} rank 0 if it is not in the plan
 * @param {Plan} plan
 * @returns {string[][]} names and values
 */
export function siteFacts(site, rank, plan) {
  const { properties = {} } = site;
  const others = [
    ...Object.entries(candidateOf(site)).filter(([name]) => !KNOWN.includes(name)),
    ...Object.entries(typeof properties === "object" ? (properties ?? {}) : { properties }),
  ];
  const inPlan = [
    ["Rank", `${amount(rank)} of ${amount(plan.sites)}${site.existing ? ", existing" : ""}`],
    ["Gain", `${counted(site.gain_cells, "cell")} (${gain(gainShare(site, plan))})`],
    ["Demand gained", site.gain_demand === undefined ? "" : amount(site.gain_demand)],
    ["Linked to", site.link ?? ""],
  ];
  return [
    ...(rank > 0 ? inPlan : []),
    ["Sees", counted(site.visible_cells, "cell")],
    ["Height", length(site.height)],
    ["Target height", length(site.target_height)],
    ["Radius", length(site.radius)],
    ["Cost", (site.cost ?? 1) === 1 ? "" : String(site.cost)],
    ...others.map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]),
  ].filter(([, value]) => value !== "");
}

/**
 * @param {Preview} preview
 * @param {Plan} plan
 */
export function trialFacts(preview, plan) {
  const share = plan.total_demand || plan.area ? "" : ` (${gain(preview.gain_cells / plan.target_cells)})`;
  return [
    ["Sees", `${amount(preview.visible_km2)} km²`],
    ["Not yet covered", `${amount(preview.gain_km2)} km²${share}`],
  ];
}
