import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

test("the type check reads the versions of the libraries that the pages carry", () => {
  const { devDependencies } = JSON.parse(read("package.json"));
  const carried = (name) => read("../../pom.xml").match(`<${name}.version>(.*)<`)[1];
  assert.equal(devDependencies.preact, carried("preact"));
  assert.equal(devDependencies["chart.js"], carried("chartjs"));
});
