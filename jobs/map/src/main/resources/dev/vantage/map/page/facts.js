/** @import { Candidate, Plan, Preview, Site } from "./types.js" */
import { amount, gain, gainShare, length } from "./format.js";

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
    ["Gain", gain(gainShare(site, plan))],
    ["Cells gained", amount(site.gain_cells)],
    ["Demand gained", site.gain_demand === undefined ? "" : amount(site.gain_demand)],
    ["Linked to", site.link ?? ""],
  ];
  return [
    ...(rank > 0 ? inPlan : []),
    ["Cells seen", amount(site.visible_cells)],
    ["Height", length(site.height)],
    ["Target height", length(site.target_height)],
    ["Radius", length(site.radius)],
    ["Cost", (site.cost ?? 1) === 1 ? "" : String(site.cost)],
    ...others.map(([name, value]) => [name, typeof value === "string" ? value : JSON.stringify(value)]),
  ].filter(([, value]) => value !== "");
}

/** @param {Preview} preview */
export function trialFacts(preview) {
  return [
    ["Sees", `${amount(preview.visible_km2)} km²`],
    ["Not yet covered", `${amount(preview.gain_km2)} km²`],
    ["Gain", preview.gain === undefined ? "unknown" : gain(preview.gain)],
  ];
}
