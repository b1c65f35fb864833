// One report from the convergence studies of several schemes.

import { fieldSymbol } from "../common/labels.js";
import { fieldEstimates, forceEstimates } from "./estimate-tables.js";

/** @import { Panel, Report, Table } from "../../api/types.js" */
/** @typedef {{role: string, name: string, report: Report, panel: Panel, table: Table}} SchemeResult */

/**
 * @param {Table} table
 * @param {string} column
 */
const lastCell = ({ rows, columns }, column) => rows[rows.length - 1][columns.indexOf(column)];

/** @type {(column: string) => (table: Table) => string} */
const fittedOrder = (column) => (table) => {
  const { text, value } = lastCell(table, column);
  if (value !== null) return `order ${text}`;
  return table.caption ? "diverged" : "exact";
};

/** @param {Table} table */
function observedOrder(table) {
  const { text, value } = lastCell(table, "Order");
  return value === null ? lastCell(table, "Verdict").text : `order ${text}`;
}

/** How each kind of error is shown. The plots are in the order of a study's series. */
const MEASURED = {
  figure: "Errors under refinement",
  table: "Errors of",
  subject: "errors",
  caption:
    "Each order is the least-squares slope through the grids on which the scheme did not diverge.",
  plots: [
    { title: "L¹ error", axis: "Error", finding: fittedOrder("L1 order") },
    { title: "L∞ error", axis: "Error", finding: fittedOrder("L∞ order") },
  ],
};
const ESTIMATED = {
  figure: "Estimated errors",
  table: "Estimated errors of",
  subject: "estimated errors",
  caption:
    "With no exact solution, each grid is compared with the one before it. " +
    "The last two differences give the order, and with it the errors.",
  plots: [
    { title: "Estimated L¹ error", axis: "Error", finding: observedOrder },
    { title: "L¹ difference", axis: "Difference", finding: observedOrder },
  ],
};

/** The key names an argument of the study, which the page chooses itself. @param {string} warning */
const withoutKey = (warning) => warning.replace(/^cells: (.)/, (_, first) => first.toUpperCase());

/** @param {string} text A table's title or a warning. */
const solidIn = (text) => /\bon solid (\d+)/.exec(text)?.[1];

/**
 * Those that are not of a force. One that only some schemes have begins with their names.
 * @param {SchemeResult[]} schemes
 */
function warningsOf(schemes) {
  const warnings = [...new Set(schemes.flatMap(({ report }) => report.warnings))];
  return warnings
    .filter((warning) => !solidIn(warning))
    .map((warning) => {
      const warned = schemes.filter(({ report }) => report.warnings.includes(warning));
      if (warned.length === schemes.length) return withoutKey(warning);
      return `${warned.map(({ name }) => name).join(", ")}: ${withoutKey(warning)}`;
    });
}

/**
 * A table for each solid, with the warnings about it in its caption.
 * @param {SchemeResult} scheme
 */
function forceTables({ name, report }) {
  return report.tables
    .filter(({ title }) => solidIn(title))
    .map(forceEstimates)
    .map((table) => {
      const warnings = report.warnings.filter((text) => solidIn(text) === solidIn(table.title));
      const caption = [...warnings.map((text) => `${withoutKey(text)}.`), table.caption].join(" ");
      return { ...table, title: `${name}: ${table.title.replace("Forces", "forces")}`, caption };
    });
}

/**
 * @param {Report[]} reports
 * @param {{studied: {title: string, role: string}[], field: string}} request
 * @returns {Report}
 */
export function convergenceReport(reports, { studied, field }) {
  const symbol = fieldSymbol(field);
  const isMeasured = reports[0].tables.some(({ title }) => title === `${MEASURED.table} ${field}`);
  const kind = isMeasured ? MEASURED : ESTIMATED;
  const schemes = reports.map((report, i) => {
    const [{ panels }] = report.figures.filter(({ title }) => title === kind.figure);
    const [panel] = panels.filter(({ title }) => title === field);
    const [table] = report.tables.filter(({ title }) => title === `${kind.table} ${field}`);
    return { role: studied[i].role, name: studied[i].title, report, panel, table };
  });
  /** @type {(series: number) => boolean} */
  const isPlotted = (k) => {
    if (isMeasured) return true;
    // The differences are plotted only for want of an estimate.
    return schemes.some(({ panel: { series } }) => series.findIndex(({ x }) => x.length > 0) === k);
  };
  const panels = kind.plots
    .map(({ title, axis, finding }, k) => ({
      ...schemes[0].panel,
      title: `${title} in ${symbol}`,
      y: { ...schemes[0].panel.y, label: axis },
      series: schemes.map(({ role, name, panel, table }) => ({
        ...panel.series[k],
        role,
        name: `${name}: ${finding(table)}`,
      })),
    }))
    .filter((_, k) => isPlotted(k));
  const fieldTables = schemes.map(({ name, table }) => ({
    ...(isMeasured ? table : fieldEstimates(table)),
    title: `${name}: ${kind.subject} in ${symbol}`,
  }));
  return {
    title: "Convergence",
    comparisons: [],
    disagreements: [],
    warnings: warningsOf(schemes),
    figures: panels.length > 0 ? [{ title: kind.figure, caption: kind.caption, panels }] : [],
    tables: [...fieldTables, ...schemes.flatMap(forceTables)],
  };
}
