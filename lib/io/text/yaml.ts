/** The part of js-yaml that is used. */
interface Yaml {
  loadAll(text: string, each: null, options: { schema: unknown }): unknown[];
  Type: new (tag: string, options: { kind: string; multi: boolean }) => unknown;
  types: { merge: unknown };
  FAILSAFE_SCHEMA: { extend(types: { implicit: unknown[]; explicit: unknown[] }): unknown };
}

/**
 * A YAML document with every scalar as a string, and with tags such as astropy's ignored. js-yaml refuses more than 100
 * levels. Aliases share their value, so a caller must not walk all of a document that it does not know.
 */
export async function parseYaml(text: string, title: string): Promise<unknown> {
  const documents = await parseYamlDocuments(text, title);
  if (documents.length > 1) throw new RangeError(`${title} is not valid YAML: it must have a single document`);
  return documents[0];
}

/** The same for each of the documents between lines of `---`. */
export async function parseYamlDocuments(text: string, title: string): Promise<unknown[]> {
  const { loadAll, Type, types, FAILSAFE_SCHEMA }: Yaml = await import("js-yaml");
  const anyTag = ["scalar", "sequence", "mapping"].map((kind) => new Type("", { kind, multi: true }));
  try {
    return loadAll(text, null, { schema: FAILSAFE_SCHEMA.extend({ implicit: [types.merge], explicit: anyTag }) });
  } catch (error) {
    throw new RangeError(`${title} is not valid YAML: ${(error as Error).message.split("\n")[0]}`);
  }
}
