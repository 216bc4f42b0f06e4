import { Socket } from "node:net";
import path, { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { deserialize, serialize } from "../../../src/rdd/shipping/codec";
import { isPlain } from "../../../src/rdd/shipping/parcel";
import { deserializeChunk, serializeChunk } from "../../../src/rdd/shipping/record-codec";
import { startSession } from "../../support/engine";
import { seededRandom } from "../../support/random";

const onExecutors = (items, f) => startSession().session.parallelize(items, 2).map(f).collect();

describe("a closure carries", () => {
  test("a loop variable, a Set and a recursive helper", async () => {
    const odd = new Set([1, 3]);
    const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
    let rdd = startSession()
      .session.parallelize([1, 2, 3], 2)
      .map((x) => (odd.has(x) ? factorial(x) : 0));
    for (let i = 1; i <= 3; i++) rdd = rdd.map((x) => x + i);
    expect(await rdd.collect()).toEqual([7, 6, 12]);
  });

  test("the values that its variables had when the transformation was called", async () => {
    let factor = 2;
    const doubled = startSession()
      .session.parallelize([1])
      .map((x) => x * factor);
    factor = 100;
    expect(await doubled.collect()).toEqual([2]);
  });

  test("only the variables that it uses", async () => {
    const socket = new Socket();
    const close = () => socket.destroy();
    const offset = 1;
    expect(await onExecutors([1], (x) => x + offset)).toEqual([2]);
    close();
  });

  test("classes, with inheritance, statics and identity", async () => {
    class Shape {
      static unit = "cm²";
      describe() {
        return `${this.area} ${Shape.unit}`;
      }
    }
    class Square extends Shape {
      constructor(side) {
        super();
        this.side = side;
      }
      get area() {
        return this.side ** 2;
      }
    }
    const one = new Square(1);
    const squares = startSession()
      .session.parallelize([2, 3], 2)
      .map((side) => [side % 2, new Square(side + one.area)]);
    const shuffled = squares
      .groupByKey()
      .mapValues(([square]) => ({ square, isShape: square instanceof Shape }));
    const results = (await shuffled.collect()).map(([, value]) => value);
    expect(
      results.map(({ square, isShape }) => [square.describe(), square instanceof Square, isShape]),
    ).toEqual([
      ["9 cm²", true, true],
      ["16 cm²", true, true],
    ]);
  });

  test("imports: Node's modules and the user's own", async () => {
    const expected = ["b.txt", ".txt", seededRandom(5)()];
    expect(
      await onExecutors(["a/b.txt"], (file) => [basename(file), path.extname(file), seededRandom(5)()]),
    ).toEqual([expected]);
  });

  test("built-in functions, methods, getters and generators", async () => {
    const counter = {
      count: 0,
      get next() {
        return ++this.count;
      },
      *[Symbol.iterator]() {
        yield this.next;
        yield this.next;
      },
    };
    expect(await onExecutors([4, 9], Math.sqrt)).toEqual([2, 3]);
    expect(await onExecutors(["10", "10", "10"], parseInt)).toEqual([10, 10, 10]);
    expect(await onExecutors([0], () => [...counter])).toEqual([[1, 2]]);
  });

  test("a fresh copy of its state into each task", async () => {
    let calls = 0;
    expect(await onExecutors([0, 0, 0, 0], () => ++calls)).toEqual([1, 2, 1, 2]);
    expect(calls).toBe(0);
  });
});

describe("what cannot travel is refused by name, before any task", () => {
  class Secretive {
    #state = 1;
    read() {
      return this.#state;
    }
  }
  test.each([
    ["a socket", () => new Socket(), /an instance of Socket/],
    ["a promise deep inside", () => ({ list: [Promise.resolve()] }), /an instance of Promise/],
    ["a WeakMap", () => new WeakMap(), /an instance of WeakMap/],
    ["a running generator", () => [].values(), /an instance of/],
    ["a bound function", () => seededRandom.bind(null), /bound or built-in/],
    ["private state", () => new Secretive(), /#private/],
    ["the session", (session) => session, /Only the driver/],
    ["an RDD", (session) => session.parallelize([1]), /An RDD cannot/],
  ])("%s", (_, make, message) => {
    const { session, run } = startSession();
    const culprit = make(session);
    const attempt = () => session.parallelize([1]).map(() => culprit);
    expect(attempt).toThrow(/The variable "culprit" cannot travel/);
    expect(attempt).toThrow(message);
    expect(run().totals.tasks).toBe(0);
  });

  test("an arrow function's outer this", () => {
    const job = {
      factor: 2,
      scale(rdd) {
        return rdd.map((x) => x * this.factor);
      },
    };
    expect(() => job.scale(startSession().session.parallelize([1]))).toThrow(/uses `this`/);
  });

  test("a variable through which two functions talk", () => {
    let total = 0;
    const add = (x) => (total += x);
    expect(() => serialize((x) => add(x) && total)).toThrow(
      /"total" .* assigned by one function and used by another/,
    );
  });
});

describe("the codec", () => {
  const copy = (value) => deserialize(serialize(value));
  const data = [
    -0,
    NaN,
    2n ** 70n,
    undefined,
    "\ud800",
    "x => x",
    new Date(5),
    /a/gi,
    new Map([[[1], new Set("ab")]]),
    Float64Array.of(1.5),
  ];

  test("keeps data exact, whether or not a function travels with it", () => {
    expect(copy(data)).toEqual(data);
    expect(copy([data, () => 1])[0]).toEqual(data);
  });

  test("keeps a chunk of records exact", () => {
    const numbers = [
      0,
      248,
      249,
      250,
      255,
      256,
      65_535,
      65_536,
      -1,
      2 ** 31 - 1,
      -(2 ** 31),
      2 ** 31,
      0.1,
      -0,
      NaN,
      Infinity,
    ];
    const ring = [1];
    ring.push(ring);
    const chunk = [
      numbers,
      data,
      [],
      [[[[[[[["deep"]]]]]]]],
      ring,
      Array.from({ length: 70_000 }, (_, i) => [i, i / 3]),
    ];
    const copied = deserializeChunk(serializeChunk(chunk));
    expect(copied.toSpliced(4, 1)).toEqual(chunk.toSpliced(4, 1));
    expect(copied[4][1][1][1][1][1][1][0]).toBe(1);
  });

  test("keeps the fields of flat objects, whatever their names", () => {
    const wide = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`c${i}`, i]));
    const odd = [{}, { "": null, 1: undefined, constructor: 2n }, JSON.parse('{"__proto__": 1}')];
    const chunk = [{ a: -0, b: "a" }, { b: 1.5, a: true }, wide, wide, ...odd];
    expect(deserializeChunk(serializeChunk(chunk)).map(Object.entries)).toEqual(chunk.map(Object.entries));
  });

  test("keeps objects that hold lists and typed arrays, and gives each reading its own", () => {
    const types = [Int32Array, Float64Array, Float32Array, Uint32Array, Uint8Array, Int16Array];
    const chunk = Array.from({ length: 120 }, (_, i) => ({
      label: i % 2 ? `l${i}` : null,
      features: [i, i / 7, "x", -0].slice(0, i % 5),
      slots: types[i % 6].from({ length: i * 11 + 1 }, (_, j) => j * 1.5).subarray(1),
    }));
    const bytes = serializeChunk([...chunk, Buffer.from("abc")]);
    for (const { slots } of deserializeChunk(bytes, true)) slots?.fill(9);
    const sketch = (records) =>
      records.map((record) => ({ ...record, slots: `${record.slots?.constructor.name} ${record.slots}` }));
    const copied = deserializeChunk(bytes, true);
    expect(copied.pop()).toStrictEqual(Buffer.from("abc"));
    expect(sketch(copied)).toStrictEqual(sketch(chunk));
  });

  test("keeps the named fields of a list in a field", () => {
    const chunk = [{ best: Object.assign([3, 1], { limit: 2 }) }];
    const [{ best }] = deserializeChunk(serializeChunk(chunk));
    expect(Object.entries(best).join(" ")).toBe("0,3 1,1 limit,2");
  });

  test("keeps the holes of a list in a field", () => {
    const [{ counts }] = deserializeChunk(serializeChunk([{ counts: Object.assign([], { 2: 5, 7: 1 }) }]));
    expect(Object.entries(counts).join(" ")).toBe("2,5 7,1");
  });

  test("gives a chunk one size, whatever the thread has done before", () => {
    const size = () => serializeChunk(["x", "y", { whole: 1, fraction: 0 }]).length;
    const first = size();
    serializeChunk([{ whole: 1, fraction: 0.5 }]);
    const holey = new Array(1000).fill("x");
    for (let i = 0; i < 2000; i++) isPlain([holey, ["x"]]);
    expect(size()).toBe(first);
  });

  test("keeps cycles, sharing and a field named __proto__", () => {
    const ring = JSON.parse('{"__proto__": 1}');
    ring.self = ring;
    const [first, second] = copy([ring, ring]);
    expect(first.self).toBe(second);
    expect(Object.keys(first)).toEqual(["__proto__", "self"]);
  });

  test("takes a list 50,000 links deep", () => {
    let list = null;
    for (let i = 0; i < 50_000; i++) list = { next: list };
    let length = 0;
    for (let link = copy(list); link; link = link.next) length++;
    expect(length).toBe(50_000);
  });
});
