// The main tests again, in Firefox.
process.env.UMSRD_BROWSER = "firefox";

for (const name of ["drafts", "frame", "lab", "truth"]) await import(`./${name}.test.js`);
