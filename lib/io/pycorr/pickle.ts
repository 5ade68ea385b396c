/** Python values in a `.npy` file, as `numpy.save` writes a dict: a pickled array of one object and no dimensions. */

/** A bigint is Python's `int`, a number its `float`, an array a `list`, and a map or a record a `dict`. */
export type PythonValue =
  | null
  | boolean
  | bigint
  | number
  | string
  | NumpyArray
  | PythonValue[]
  | Map<bigint, PythonValue>
  | PythonDict;

export type PythonDict = { [key: string]: PythonValue };

/** An array of float64, with the last index running fastest. One that occurs twice is one array in Python too. */
export class NumpyArray {
  constructor(readonly values: Float64Array, readonly shape: number[] = [values.length]) {}
}

/** The opcodes of pickle's protocol 3, under the names that `pickletools` gives them. */
const OP = {
  PROTO: "\x80",
  STOP: ".",
  MARK: "(",
  NONE: "N",
  NEWTRUE: "\x88",
  NEWFALSE: "\x89",
  LONG: "L",
  BINFLOAT: "G",
  BINUNICODE: "X",
  BINBYTES: "B",
  TUPLE: "t",
  LIST: "l",
  DICT: "d",
  GLOBAL: "c",
  REDUCE: "R",
  BUILD: "b",
  LONG_BINPUT: "r",
  LONG_BINGET: "j",
};

/** The code and the byte order of a type, and NumPy's flags for it, which say whether it holds references. */
const DTYPES = { float64: ["f8", "<", 0n], object: ["O8", "|", 63n] } as const;

/** The header's length is 118, which makes the data start at a multiple of 64 bytes. */
const NPY_HEADER = `\x93NUMPY\x01\x00\x76\x00${"{'descr': '|O', 'fortran_order': False, 'shape': (), }".padEnd(117)}\n`;

/** The file from which `numpy.load(path, allow_pickle=True)[()]` gives `dict`. */
export function encodePickledNpy(dict: PythonDict): Uint8Array[] {
  return [bytesOf(NPY_HEADER), ...new Pickler().pickle(dict)];
}

class Pickler {
  readonly #chunks: Uint8Array[] = [];
  readonly #memo = new Map<NumpyArray, number>();
  /** The bytes since the last chunk, one in each character. */
  #pending = "";

  pickle(dict: PythonDict): Uint8Array[] {
    this.#pending = `${OP.PROTO}\x03`;
    this.#ndarray([], "object", () => this.#value([dict]));
    return [...this.#chunks, bytesOf(this.#pending + OP.STOP)];
  }

  #value(value: PythonValue): void {
    if (value === null || typeof value !== "object") this.#pending += scalar(value);
    else if (value instanceof NumpyArray) this.#sharedArray(value);
    else if (Array.isArray(value)) this.#collection(value, OP.LIST);
    else this.#collection([...value instanceof Map ? value : Object.entries(value)].flat(), OP.DICT);
  }

  #collection(items: PythonValue[], closer: string): void {
    this.#pending += OP.MARK;
    for (const item of items) this.#value(item);
    this.#pending += closer;
  }

  #sharedArray(array: NumpyArray): void {
    if (this.#memo.has(array)) {
      this.#pending += OP.LONG_BINGET + uint32(this.#memo.get(array)!);
      return;
    }
    this.#ndarray(array.shape, "float64", () => this.#bytes(array.values));
    this.#pending += OP.LONG_BINPUT + uint32(this.#memo.size);
    this.#memo.set(array, this.#memo.size);
  }

  /** Makes an empty array and sets its state. NumPy 2 keeps NumPy 1's name for the function, so both read this. */
  #ndarray(shape: number[], type: keyof typeof DTYPES, writeData: () => void): void {
    const empty = [global("numpy", "ndarray"), tuple(scalar(0n)), `${OP.BINBYTES}${uint32(1)}b`];
    const lengths = tuple(...shape.map((length) => scalar(BigInt(length))));
    this.#pending += global("numpy.core.multiarray", "_reconstruct") + tuple(...empty) + OP.REDUCE;
    this.#pending += OP.MARK + scalar(1n) + lengths + dtype(type) + scalar(false);
    writeData();
    this.#pending += OP.TUPLE + OP.BUILD;
  }

  #bytes({ buffer, byteOffset, byteLength }: Float64Array): void {
    const before = bytesOf(this.#pending + OP.BINBYTES + uint32(byteLength));
    this.#chunks.push(before, new Uint8Array(buffer, byteOffset, byteLength));
    this.#pending = "";
  }
}

function scalar(value: null | boolean | bigint | number | string): string {
  if (value === null) return OP.NONE;
  if (typeof value === "boolean") return value ? OP.NEWTRUE : OP.NEWFALSE;
  if (typeof value === "bigint") return `${OP.LONG}${value}L\n`;
  if (typeof value === "number") return OP.BINFLOAT + charactersOf(bigEndian(value));
  const utf8 = new TextEncoder().encode(value);
  return OP.BINUNICODE + uint32(utf8.length) + charactersOf(utf8);
}

function dtype(type: keyof typeof DTYPES): string {
  const [code, order, flags] = DTYPES[type], state = [3n, order, null, null, null, -1n, -1n, flags];
  return global("numpy", "dtype") + tuple(...[code, false, true].map(scalar)) + OP.REDUCE +
    tuple(...state.map(scalar)) + OP.BUILD;
}

function global(module: string, name: string): string {
  return `${OP.GLOBAL}${module}\n${name}\n`;
}

function tuple(...pickled: string[]): string {
  return OP.MARK + pickled.join("") + OP.TUPLE;
}

function uint32(value: number): string {
  return charactersOf(new Uint8Array(Uint32Array.of(value).buffer));
}

function bigEndian(value: number): Uint8Array {
  return new Uint8Array(Float64Array.of(value).buffer).reverse();
}

function charactersOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

function bytesOf(characters: string): Uint8Array {
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}
