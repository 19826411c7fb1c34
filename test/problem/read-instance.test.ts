import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatInstance, InputError, parseInstance, readInstance } from "../../src/index.js";
import { instanceFrom } from "../../src/problem/read-instance.js";
import { awkwardInstances, SAMPLE_TEXT } from "../support/instances.js";

const CELLS = [0, 0, 1, 1, 0, 0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 0, 1];
const utf16 = (text) => Buffer.from(text, "utf16le");

const SAME_AS_CLEAN = {
  "a clean file": SAMPLE_TEXT,
  "a UTF-8 mark": `\ufeff${SAMPLE_TEXT}`,
  "UTF-16, little-endian": utf16(`\ufeff${SAMPLE_TEXT.replaceAll("\n", "\r\n")}`),
  "UTF-16, big-endian": utf16(`\ufeff${SAMPLE_TEXT}`).swap16(),
  "UTF-16 without a mark": utf16(SAMPLE_TEXT),
  CRLF: SAMPLE_TEXT.replaceAll("\n", "\r\n"),
  CR: SAMPLE_TEXT.replaceAll("\n", "\r"),
  "mixed line ends": SAMPLE_TEXT.replace("\n", "\r").replace("\n", "\r\n"),
  "no final newline": SAMPLE_TEXT.trimEnd(),
  "a trailing Ctrl-Z": `${SAMPLE_TEXT.trimEnd()}\x1a`,
  "tabs and repeated spaces": SAMPLE_TEXT.replaceAll(" ", " \t  "),
  "non-breaking spaces": SAMPLE_TEXT.replaceAll(" ", "\u00a0"),
  "blank lines": `\n\n${SAMPLE_TEXT.replaceAll("\n", "\n \n")}`,
  "one line": SAMPLE_TEXT.replaceAll("\n", " "),
  "a value to a line": SAMPLE_TEXT.replaceAll(" ", "\n"),
  "wrapped wheels": "3 6\n0 0 1 1\n0 0\n1 0 1 0\n1 0\n1 0 0 1\n0 1\n",
  "wrapping that ignores the wheels": "3 6\n0 0 1 1 0\n0 1 0 1 0\n1 0 1 0 0\n1 0 1\n",
  "rows without separators": "3 6\n001100\n101010\n100101\n",
  "a spreadsheet export": "3,6,,,,\n,,,,,\n0,0,1,1,0,0\n1,0,1,0,1,0\n1,0,0,1,0,1\n,,,,,\n",
  "semicolons and quotes": SAMPLE_TEXT.replace(/\d/g, '"$&"').replaceAll(" ", ";"),
  "a title": `Wheels, case 1\n${SAMPLE_TEXT}`,
  "a title that starts with a number": `2026 training data\n${SAMPLE_TEXT}`,
  comments: `# 9 9\n${SAMPLE_TEXT.replaceAll("\n", "# 1 note\n")}`,
};

describe.each(Object.entries(SAME_AS_CLEAN))("%s", (_, text) => {
  test("reads as the sample, whole or a byte at a time", () => {
    const expected = { wheels: 3, segments: 6, cells: Uint8Array.from(CELLS) };
    expect(parseInstance(text)).toEqual(expected);
    expect(instanceFrom({ name: "x", chunks: [...Buffer.from(text)].map((byte) => Uint8Array.of(byte)) })).toEqual(
      expected,
    );
  });
});

test.each([
  ["", /^f:1: the file is empty/],
  ["\n# nothing\n", /^f:1: the file is empty/],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]), /^f:1: .*binary/],
  ["0 0 1\n1 0 1\n", /^f:1: .*header is missing/],
  ["1 1 0\n1 0 1\n", /^f:1: .*header is missing/],
  ["001100\n101010\n", /^f:1: .*header is missing/],
  ["just words\n", /^f:1: the header is missing/],
  ["3\n", /^f:1: the header is missing or incomplete/],
  ["0 6\n", /^f:1: w.*not "0"/],
  ["3 -6\n", /^f:1: s.*not "-6"/],
  ["\n2.5 6\n", /^f:2: w.*not "2.5"/],
  ["100001 1\n", /^f:1: w.*limit of 100000/],
  ["5001 5000\n", /^f:1: w × s is 25005000/],
  ["2 3\r\n0 1 0\r\n0 2 0\r\n", /^f:3: .*not "2"/],
  ["2 3\n0 1 0\n10 0\n", /^f:3: .*not "10"/],
  ["2 3\n0 1 0\n0 10\n", /^f:3: .*not "10"/],
  ["3 3\n0 1 0\n0 1\n0 0 0\n", /^f:3: too few values: this row has 2 values/],
  ["3 3\n0 1 0\n0 1 0\n", /^f:3: too few values: the file ends after 6/],
  ["2 3\n0 1 0\n0 1 0\n1\n", /^f:4: too many values/],
  ["3 3\n0 1 0\n0 1 0 1\n0 0 0\n", /^f:3: too many values: this row has 4 values/],
  ["3 3\n0 1 0\n0 1 0 1\n0 0\n", /^f:3: this row has 4 values, but the header says 3/],
  [SAMPLE_TEXT.replace("3 6", "6 3"), /^f:1: w and s look swapped/],
  [`${SAMPLE_TEXT}\x1a1`, /^f:5: .*Ctrl-Z/],
])("refuses %j", (text, message) => {
  expect(() => parseInstance(text, "f")).toThrow(message);
  expect(() => parseInstance(text, "f")).toThrow(InputError);
});

test.each(["0 ", "\n", "#", "1", "x"])("refuses %j repeated without end", (piece) => {
  function* endless(header) {
    yield Buffer.from(header);
    for (const chunk = Buffer.from(piece.repeat(30_000)); ; ) yield chunk;
  }
  for (const header of ["", "3 6\n"])
    expect(() => instanceFrom({ name: "f", chunks: endless(header) })).toThrow(InputError);
});

test("names a missing file and a folder", () => {
  expect(() => readInstance("no-such.in")).toThrow("no-such.in: no such file");
  expect(() => readInstance("data")).toThrow("data: it is a folder");
});

test("reads back what it writes", () => {
  fc.assert(
    fc.property(
      awkwardInstances(),
      (instance) => void expect(parseInstance(formatInstance(instance))).toEqual(instance),
    ),
  );
});
