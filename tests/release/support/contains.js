// A later release may add keys, so these ask only that what was released is still there.
import assert from "node:assert/strict";

const isObject = (value) => typeof value === "object" && value !== null;

/** Every key of `expected` is in `actual` with its value. Numbers may differ in their last bits. */
export function assertContains(actual, expected, path = "value") {
  if (typeof expected === "number") {
    const close =
      typeof actual === "number" && Math.abs(actual - expected) <= 1e-13 * Math.abs(expected);
    assert.ok(close, `${path} is ${actual}, not ${expected}`);
  } else if (isObject(expected)) {
    assert.ok(isObject(actual), `${path} is ${actual}`);
    assert.equal(actual.length, expected.length, `${path} has another length`);
    for (const [key, part] of Object.entries(expected)) {
      assertContains(actual[key], part, `${path}.${key}`);
    }
  } else {
    assert.equal(actual, expected, `${path} is ${actual}, not ${expected}`);
  }
}

function typeOf(value) {
  if (value === null) return "null";
  return isObject(value) ? value.constructor.name : typeof value;
}

/**
 * Makes a check of values against a release's shapes.json. A shape is the name of another, types
 * such as "number|null", an object of shapes, or a list of the one shape that all items have.
 * A list must have items, so that no shape goes unchecked.
 */
export function shapeCheck(shapes) {
  return function assertShape(value, shape, path = String(shape)) {
    if (typeof shape === "string" && shape in shapes) {
      assertShape(value, shapes[shape], path);
    } else if (typeof shape === "string") {
      assert.ok(
        shape.split("|").includes(typeOf(value)),
        `${path} is ${typeOf(value)}, not ${shape}`,
      );
    } else if (Array.isArray(shape)) {
      assert.ok(Array.isArray(value) && value.length > 0, `${path} is not a list with items`);
      for (const [i, item] of value.entries()) assertShape(item, shape[0], `${path}[${i}]`);
    } else {
      assert.ok(isObject(value), `${path} is ${typeOf(value)}, not an object`);
      for (const [key, part] of Object.entries(shape)) {
        assertShape(value[key], part, `${path}.${key}`);
      }
    }
  };
}
