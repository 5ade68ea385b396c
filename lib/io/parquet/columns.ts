/** What a Parquet schema says about its columns. */
import type { SchemaElement, SchemaTree } from "hyparquet";
import type { Element } from "../cells/mod.ts";

export interface ParquetColumn {
  name: string;
  /** From the root to the values. */
  path: SchemaTree[];
  /** The place of its chunk in each row group. */
  chunk: number;
  /** Undefined if the column cannot be read. */
  element?: Element;
  isVector: boolean;
}

const PLAIN: Record<string, Element> = {
  BOOLEAN: "boolean",
  INT32: "int32",
  INT64: "int64",
  FLOAT: "float32",
  DOUBLE: "float64",
  BYTE_ARRAY: "text",
};

export function columnsOf(root: SchemaTree): ParquetColumn[] {
  let chunks = 0;
  return root.children.map((top) => {
    const path = [root, top], chunk = chunks;
    for (let node = top; isListLayer(node); node = node.children[0]) path.push(node.children[0]);
    chunks += leafCount(top);
    const leaf = path.at(-1)!, element = leaf.children.length === 0 ? elementOf(leaf.element) : undefined;
    return { name: top.element.name, path, chunk, element, isVector: path.slice(1).some(isRepeated) };
  });
}

/** The type of an unreadable column, for its error. */
export function describeType({ path }: ParquetColumn): string {
  const { logical_type, converted_type, type } = path.at(-1)!.element;
  return logical_type?.type ?? converted_type ?? type ?? "struct";
}

export function isRepeated({ element }: SchemaTree): boolean {
  return element.repetition_type === "REPEATED";
}

function isListLayer(node: SchemaTree): boolean {
  const { converted_type, logical_type } = node.element;
  return node.children.length === 1 && (isRepeated(node) || (logical_type?.type ?? converted_type) === "LIST");
}

function leafCount({ children }: SchemaTree): number {
  return children.length === 0 ? 1 : children.reduce((sum, child) => sum + leafCount(child), 0);
}

function elementOf({ type, converted_type, logical_type }: SchemaElement): Element | undefined {
  const meaning = logical_type?.type === "INTEGER"
    ? `${logical_type.isSigned ? "" : "U"}INT_${logical_type.bitWidth}`
    : logical_type?.type ?? converted_type;
  if (meaning === undefined) return PLAIN[type ?? ""];
  if (/^U?INT_(8|16|32)$/.test(meaning) ? type === "INT32" : /^U?INT_64$/.test(meaning) && type === "INT64") {
    return meaning.replace("_", "").toLowerCase() as Element;
  }
  if (meaning === "FLOAT16") return "float16";
  if (converted_type === "DECIMAL") return "float64";
  return ["STRING", "UTF8", "ENUM"].includes(meaning) && type === "BYTE_ARRAY" ? "text" : undefined;
}
