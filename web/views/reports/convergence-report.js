// One report from the convergence studies of several schemes.

import { stabilizerOf } from "../../api/description.js";
import { fieldSymbol } from "../common/labels.js";

/** @import { Report, Table } from "../../api/types.js" */

/** In the order of a study's series, with the column of each one's order. */
const NORMS = [
  { name: "L¹", column: "L1 order" },
  { name: "L∞", column: "L∞ order" },
];

/**
 * @param {Table} table
 * @param {string} column
 */
const fitted = ({ rows, columns }, column) => rows[rows.length - 1][columns.indexOf(column)];

/**
 * @param {Report[]} reports
 * @param {{stabilizers: string[], field: string}} request
 * @returns {Report}
 */
export function convergenceReport(reports, { stabilizers, field }) {
  const symbol = fieldSymbol(field);
  const schemes = reports.map(({ figures: [{ panels }], tables }, i) => {
    const index = panels.findIndex(({ title }) => title === field);
    const role = stabilizers[i];
    return { role, name: stabilizerOf(role).label, panel: panels[index], table: tables[index] };
  });
  const panels = NORMS.map((norm, k) => ({
    ...schemes[0].panel,
    title: `${norm.name} error in ${symbol}`,
    series: schemes.map(({ role, name, panel, table }) => {
      const { text, value } = fitted(table, norm.column);
      const unfitted = table.caption ? "diverged" : "exact";
      return {
        ...panel.series[k],
        role,
        name: `${name}: ${value === null ? unfitted : `order ${text}`}`,
      };
    }),
  }));
  const caption =
    "Each order is the least-squares slope through the grids on which the scheme did not diverge.";
  return {
    title: "Convergence",
    comparisons: [],
    disagreements: [],
    warnings: [...new Set(reports.flatMap((report) => report.warnings))],
    figures: [{ title: "Errors under refinement", caption, panels }],
    tables: schemes.map(({ name, table }) => ({ ...table, title: `${name}: errors in ${symbol}` })),
  };
}
