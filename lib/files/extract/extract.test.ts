import { deflateSync } from "node:zlib";
import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { docxWith, lockedPdf, pdfWith, xlsxWith } from "../../../e2e/support/documents.ts";
import { MAX_PASSAGE_CHARACTERS } from "../../knowledge/chunk.ts";
import { MAX_FILE_BYTES, MAX_READING_BYTES, MAX_TEXT_CHARACTERS, MAX_UNPACKED_BYTES } from "../limits.ts";
import { extractSections } from "./index.ts";
import { readerPool } from "./reader-pool.ts";

const textsOf = async (name: string, content: string | Uint8Array) =>
  (await extractSections(name, Buffer.from(content))).map(({ text }) => text);

test.each([
  ["windows-1252", ["café", "It’s “fine” – 5 €", "Größe", "ação", "Zoë", "à 20°C", "¿Qué?", "O’Brien’s"]],
  [
    "gbk",
    [
      "你好",
      "北京",
      "姓名：张三",
      "价格 100 元",
      "用Python写",
      "The café in Zürich closes early. 营业时间",
      "员工每年有十五天带薪年假。",
    ],
  ],
  ["shift_jis", ["東京", "テスト", "こんにちは", "氏名：山田太郎", "価格 100 円", "有給休暇は年に二十日です。"]],
  [
    "windows-1251",
    ["Отпуск сотрудника составляет двадцать восемь дней в году.", '{"name": "Анна Белова", "items": [1, 2]}'],
  ],
  ["euc-kr", ["직원은 매년 십오 일의 유급 휴가를 사용할 수 있습니다."]],
  ["big5", ["我們的員工每年有十五天的假期，可以在一年中的任何時間使用。"]],
])("text saved as %s reads as it does in UTF-8, however short", async (encoding, texts) => {
  const read = await Promise.all(texts.map((text) => textsOf("a.txt", iconv.encode(text, encoding))));
  expect(read.flat()).toEqual(texts);
});

test.each(["utf-8", "utf-16le", "utf-16be"])("%s with a mark and CRLF reads like a clean file", async (encoding) => {
  const content = iconv.encode("報告\r\nCafé 🙂\r\n", encoding, { addBOM: true });
  expect(await textsOf("報告.MD", content)).toEqual(["報告\nCafé 🙂"]);
});

test.each([
  ["a.csv", 'name,price\nTea,"1,5"\nCake,"2,5"\n'],
  ["A.CSV", "name;price\r\n\r\nTea;1,5\r\n;\r\nCake;2,5\r\n"],
  ["a.csv", "sep=;\nname;price\nTea;1,5\nCake;2,5"],
  ["a.csv", 'name, price\nTea, "1,5"\nCake, "2,5"'],
  ["a.txt", "name\tprice\nTea\t1,5\nCake\t2,5"],
  ["прайс", "name;price\nTea;1,5\nCake;2,5"],
])("the table in %s, saved as %j, is the same table", async (name, text) => {
  expect(await textsOf(name, text)).toEqual(["name | price\nTea | 1,5\nCake | 2,5"]);
});

test("every section of a long table has its header, and no row is lost", async () => {
  const rows = [["item", "stock"], ...Array.from({ length: 400 }, (_, n) => [`Part ${n}`, `${n * 3}`])];
  const lines = (join: (row: string[]) => string) => rows.map(join).join("\n");
  const files = {
    "a.csv": `Stock report, March;\n\n${lines((row) => row.join(";"))}`,
    "a.html": `<table>${lines((row) => `<tr><td>${row.join("<td>")}`)}</table>`,
    "a.md": lines((row) => `| ${row.join(" | ")} |`).replace("\n", "\n|---|---|\n"),
    "a.docx": docxWith([rows]),
    "a.xlsx": xlsxWith({ Stock: [["Stock report"], [], ...rows] }),
  };
  for (const [name, content] of Object.entries(files)) {
    const texts = (await textsOf(name, content)).filter((text) => text.includes("Part"));
    expect(texts.length, name).toBeGreaterThan(1);
    expect(texts.filter((text) => !text.includes("item | stock") || text.length > MAX_PASSAGE_CHARACTERS)).toEqual([]);
    expect(texts.join().match(/Part \d+ \| \d+/g), name).toHaveLength(400);
  }
});

test("one Windows letter in a UTF-8 file is kept", async () => {
  const content = Buffer.concat([Buffer.from("Crème brûlée à Köln, "), Buffer.from("Zoë", "latin1")]);
  expect(await textsOf("a.txt", content)).toEqual(["Crème brûlée à Köln, Zoë"]);
});

test("a log's colour codes are left out", async () => {
  expect(await textsOf("build.log", "\x1b[32mPassed\x1b[0m in 3 s")).toEqual(["Passed in 3 s"]);
});

test("a PDF keeps its page numbers past a page without text", async () => {
  expect(await extractSections("scan", pdfWith(["One", "", "Café (three)"]))).toEqual([
    { text: "One", page: 1 },
    { text: "Café (three)", page: 3 },
  ]);
});

test("a workbook gives every sheet, with dates and numbers as shown", async () => {
  const cell = (v: number, z: string) => ({ t: "n", v, z });
  const row = [
    cell(45366, "m/d/yy"),
    cell(45366, "d mmm yyyy"),
    cell(0.25, "0%"),
    cell(1234.5, "#,##0.00"),
    4006381333931,
  ];
  expect(await textsOf("a.xlsx", xlsxWith({ Sales: [row], Empty: [], 備考: [["Done"]] }))).toEqual([
    "Sheet: Sales\n2024-03-15 | 15 Mar 2024 | 25% | 1,234.50 | 4006381333931",
    "Sheet: 備考\nDone",
  ]);
});

test("HTML follows its declared charset and leaves out scripts, and JSON keeps its numbers", async () => {
  const page = '<html><meta charset="koi8-r"><script>run()</script><h2>Да</h2><p>a &amp; b</p></html>';
  for (const encoding of ["koi8-r", "utf-8"])
    expect(await textsOf("page", iconv.encode(page, encoding))).toEqual(["## Да\n\na & b"]);
  expect(await textsOf("a.json", '["Zo\\u00eb", 12345678901234567890]')).toEqual(['["Zoë", 12345678901234567890]']);
});

test("a file that cannot be read is refused with its name and the cause", async () => {
  const compound = (stream: string) => Buffer.concat([Buffer.from("d0cf11e0", "hex"), Buffer.from(stream, "utf16le")]);
  const swollen = Buffer.from(zipSync({ "word/document.xml": [new Uint8Array(300_000), { level: 0 }] }));
  swollen.writeUInt32LE(MAX_UNPACKED_BYTES + 1, swollen.lastIndexOf("PK\x01\x02") + 24);
  const cases: [string, string | Uint8Array, string][] = [
    ["scan.pdf", pdfWith([""]), "has no text, and is probably scanned"],
    ["locked.pdf", lockedPdf(), "is protected by a password"],
    ["locked.xlsx", compound("EncryptedPackage"), "is protected by a password"],
    ["cut.pdf", pdfWith(["Text"]).subarray(0, 100), "is damaged"],
    ["cut.docx", docxWith(["Text"]).subarray(0, 200), "is damaged"],
    ["none.txt", "", "is empty"],
    ["blank.csv", " \n,,\n", "is empty"],
    ["old.doc", compound("WordDocument"), "is in Word's old format"],
    ["old.xls", compound("Workbook"), "is in Excel's old format"],
    ["tool", Uint8Array.from({ length: 500 }, (_, n) => n * 7), "is a binary file"],
    ["all.zip", zipSync({ "a.txt": new Uint8Array(1) }), "is an archive"],
    ["swollen.docx", swollen, "unpacks to more than the limit"],
    ["long.txt", "a".repeat(MAX_TEXT_CHARACTERS + 1), "holds more text than the limit"],
    ["big.txt", Buffer.alloc(MAX_FILE_BYTES + 1), "is larger than the limit"],
  ];
  for (const [name, content, cause] of cases)
    await expect(textsOf(name, content)).rejects.toThrow(`"${name}" ${cause}`);
});

test("a reader that passes its time or memory is ended, and the files behind it get their turn", async () => {
  const job = { name: "a.pdf", content: pdfWith(["Text"]), format: "pdf" as const };
  const hasty = readerPool({ ms: 1, bytes: MAX_READING_BYTES });
  await Promise.all([1, 2, 3].map(() => expect(hasty(job)).rejects.toThrow('"a.pdf" took more than')));

  const packed = deflateSync(Buffer.alloc(200 * 1024 * 1024), { level: 1 }).toString("latin1");
  const stream = `<</Filter/FlateDecode/Length ${packed.length}>>\nstream\n${packed}\nendstream`;
  const swollen = job.content.toString("latin1").replace(/<<\/Length.*endstream/s, () => stream);
  const small = readerPool({ ms: 50_000, bytes: 200 * 1024 * 1024 });
  await expect(small({ ...job, content: Buffer.from(swollen, "latin1") })).rejects.toThrow(
    '"a.pdf" needs too much memory',
  );
  expect((await small(job)).sections).toEqual([{ text: "Text", page: 1 }]);
});
