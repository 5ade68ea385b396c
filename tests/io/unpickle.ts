/** Reads a pickled `.npy` file without Python, as far as `save` uses the format. */
import assert from "node:assert/strict";

/** A dict becomes an object, an int a bigint, and an array of float64 `{ shape, values }`. */
export function unpickleNpy(file: Uint8Array) {
  const view = new DataView(file.buffer, file.byteOffset), stack = [], marks = [], memo = [];
  let at = 0;
  const take = (count) => file.slice(at, at += count);
  const text = (count) => new TextDecoder().decode(take(count));
  const line = () => text(file.indexOf(10, at) + 1 - at).trimEnd();
  const uint32 = () => view.getUint32((at += 4) - 4, true);
  const marked = () => stack.splice(marks.pop());
  const pushers = {
    "N": () => null,
    "\x88": () => true,
    "\x89": () => false,
    "L": () => BigInt(line().slice(0, -1)),
    "G": () => view.getFloat64((at += 8) - 8),
    "X": () => text(uint32()),
    "B": () => take(uint32()),
    "t": marked,
    "l": marked,
    "d": () => Object.fromEntries(marked().flatMap((key, i, items) => i % 2 ? [] : [[key, items[i + 1]]])),
    "c": () => `${line()}.${line()}`,
    "R": () => ({ args: stack.pop(), callee: stack.pop() }),
    "b": () => built(stack.pop(), stack.pop()),
    "r": () => memo[uint32()] = stack.pop(),
    "j": () => memo[uint32()],
  };

  assert.equal(String.fromCharCode(...take(8)), "\x93NUMPY\x01\x00");
  assert.match(
    text(2 + view.getUint16(8, true)),
    /^..\{'descr': '\|O', 'fortran_order': False, 'shape': \(\), \} *\n$/,
  );
  assert.deepEqual([at % 64, ...take(2)], [0, 0x80, 3]);
  for (let code; (code = String.fromCharCode(file[at++])) !== ".";) {
    if (code === "(") marks.push(stack.length);
    else stack.push(pushers[code]());
  }
  assert.deepEqual([at, stack.length, marks], [file.length, 1, []]);
  return stack[0];
}

function built(state, { callee, args }) {
  if (callee === "numpy.dtype") return state[1] + args[0];
  assert.equal(callee, "numpy.core.multiarray._reconstruct");
  const [version, shape, dtype, isFortran, data] = state;
  assert.deepEqual([version, isFortran, dtype], [1n, false, shape.length === 0 ? "|O8" : "<f8"]);
  if (shape.length === 0) return data[0];
  assert.equal(BigInt(data.length), shape.reduce((bytes, length) => bytes * length, 8n));
  return { shape: shape.map(Number), values: [...new Float64Array(data.buffer)] };
}
