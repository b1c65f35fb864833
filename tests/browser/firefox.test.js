// The main tests again, in Firefox.
process.env.UMSRD_BROWSER = "firefox";

for (const name of ["frame", "lab"]) await import(`./${name}.test.js`);
