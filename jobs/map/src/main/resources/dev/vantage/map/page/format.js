/** @import { Plan, Site } from "./types.js" */

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const TINY = new Intl.NumberFormat("en", { style: "percent", maximumSignificantDigits: 1 });
const BRIEF = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** @param {number} value */
export function amount(value) {
  return (Math.abs(value) < 100 ? BRIEF : WHOLE).format(value);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Rounded down, so that a near miss never reads as the target.
 * @param {number} share
 */
export function percent(share) {
  return `${(Math.floor(share * 1000 + 1e-9) / 10).toFixed(1)}%`;
}

/**
 * A share that may be tiny.
 * @param {number} share
 */
export function gain(share) {
  return `+${share >= 0.001 || share === 0 ? percent(share) : TINY.format(share)}`;
}

/**
 * In a form that the server reads back without loss.
 * @param {number} metres
 */
export function length(metres) {
  return metres >= 1000 && metres % 10 === 0 ? `${metres / 1000} km` : `${Number(metres.toFixed(6))} m`;
}

/** @param {{x: number, y: number, lon?: number, lat?: number, elevation?: number}} at */
export function position({ x, y, lon, lat, elevation }) {
  const where =
    lon === undefined || lat === undefined
      ? `x ${x.toFixed(1)}, y ${y.toFixed(1)}`
      : `${Math.abs(lat).toFixed(5)}° ${lat < 0 ? "S" : "N"}, ${Math.abs(lon).toFixed(5)}° ${lon < 0 ? "W" : "E"}`;
  return `${where} · ${elevation === undefined ? "void" : `${amount(elevation)} m`}`;
}

/**
 * What a site adds to the coverage: a share of the demand if the plan has one, and otherwise of the cells.
 * @param {Site} site
 * @param {Plan} plan
 */
export function gainShare(site, plan) {
  return plan.total_demand ? (site.gain_demand ?? 0) / plan.total_demand : site.gain_cells / plan.target_cells;
}
