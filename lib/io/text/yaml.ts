/** The part of js-yaml that is used. */
interface Yaml {
  load(text: string, options: { schema: unknown }): unknown;
  Type: new (tag: string, options: { kind: string; multi: boolean }) => unknown;
  FAILSAFE_SCHEMA: { extend(types: unknown[]): unknown };
}

/** A YAML document with every scalar as a string, and with tags such as astropy's ignored. */
export async function parseYaml(text: string, title: string): Promise<unknown> {
  const { load, Type, FAILSAFE_SCHEMA }: Yaml = await import("js-yaml");
  const anyTag = ["scalar", "sequence", "mapping"].map((kind) => new Type("", { kind, multi: true }));
  try {
    return load(text, { schema: FAILSAFE_SCHEMA.extend(anyTag) });
  } catch (error) {
    throw new RangeError(`${title} is not valid YAML: ${(error as Error).message.split("\n")[0]}`);
  }
}
