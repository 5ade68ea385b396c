/** An entry in the list of columns, on one line or several. */
const ENTRY = /^- \{?name: ('.*?'|[^,\n]+)(?:,\s+|\n {2})unit: ('.*?'|[^,\n}]+)/gm;

/** The names and units in the YAML with which astropy describes a table in Parquet and HDF5. */
export function unitsInYaml(yaml: string): [string, string][] {
  const unquote = (text: string): string => text.replace(/^'(.*)'$/, "$1").replaceAll("''", "'");
  return [...yaml.matchAll(ENTRY)].map(([, name, unit]) => [unquote(name), unquote(unit)]);
}
