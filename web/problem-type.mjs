// Turns docs/problem.schema.json into the npm package's type `Problem`. TypeScript widens the
// literals in a variable, so a choice admits any string and a pair any list; the core checks those.
import { readFileSync } from "node:fs";

const schema = JSON.parse(readFileSync(new URL("../docs/problem.schema.json", import.meta.url)));

function objectType({ properties, required = [], additionalProperties }) {
  if (!properties) return `Record<string, ${typeOf(additionalProperties)} | undefined>`;
  // The core takes a member that is null for one that is absent.
  const members = Object.entries(properties).map(([key, part]) =>
    required.includes(key)
      ? `${key}: ${typeOf(part)}`
      : `${key}?: ${typeOf(part)} | null | undefined`,
  );
  return `{\n${members.join(";\n")};\n}`;
}

function typeOf(part) {
  if (part.$ref) return typeOf(schema.$defs[part.$ref.split("/").pop()]);
  if (part.enum) return `${part.enum.map((name) => `"${name}"`).join(" | ")} | (string & {})`;
  if ("const" in part) return typeof part.const;
  if (!part.type) return (part.anyOf ?? part.oneOf).map(typeOf).join(" | ");
  const types = [part.type].flat().map((type) => {
    if (type === "object") return objectType(part);
    if (type === "array") return `ReadonlyArray<${typeOf(part.items)}>`;
    return type === "integer" ? "number" : type;
  });
  return types.join(" | ");
}

export const problemType = `/** ${schema.title}. ${schema.description} */
export type Problem = ${typeOf(schema)};
`;
