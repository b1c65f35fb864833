// Rows of CSV, written as the core's CsvRow writes them.

/** @param {string | number | null} value */
function cellOf(value) {
  if (typeof value !== "string") return value ?? "";
  // A spreadsheet would take such text for a formula, unless it is a number.
  const isFormula = /^[=+\-@\t\r]/.test(value) && !Number.isFinite(Number(value.trim() || NaN));
  const text = isFormula ? `'${value}` : value;
  return /[,"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** What is missing is left empty. @param {(string | number | null)[]} values */
export const csvRow = (values) => `${values.map(cellOf).join()}\n`;
