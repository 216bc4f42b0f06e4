import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { read } from "./read-table";

const RUSSIAN = "Иван Петров,Москва\nАнна Смирнова,Санкт-Петербург\nОльга Кузнецова,Новосибирск";
const rowsOf = (text) => text.split("\n").map((line) => line.split(","));
const saved = (text, encoding) => iconv.encode(`${text}\n`, encoding);

test.each([
  ["windows-1251", RUSSIAN],
  ["windows-1253", "Γιώργος Παπαδόπουλος,Αθήνα\nΜαρία Οικονόμου,Θεσσαλονίκη"],
  ["windows-1255", "דוד כהן,ירושלים\nשרה לוי,תל אביב"],
  ["windows-1256", "محمد علي,القاهرة\nفاطمة حسن,الرياض"],
  ["shift_jis", "山田太郎,東京都\n佐藤はなこ,大阪府\n鈴木一郎,北海道\nたなか,これは表です"],
  ["gbk", "王小明,北京市\n李华,上海市\n刘洋,中国人民大学"],
  ["big5", "王小明,台北市\n李華,高雄市\n張偉,台中市\n劉洋,國立大學"],
  ["cp949", "김민수,서울특별시\n이지은,부산광역시"],
  [
    "windows-1252",
    "Zoë Müller,Größe\nÞórður,Ísafjörður\nação,informações\nVäinö,créée à ±5°C\n".repeat(9).trim(),
  ],
])("%s is told from its letters, with a warning that the option ends", async (encoding, text) => {
  expect(await read(saved(text, encoding), { header: false })).toMatchObject({
    rows: rowsOf(text),
    table: { info: { options: { encoding } } },
    warnings: [expect.stringMatching(`read as ${encoding}\\. .*"encoding"`)],
  });
  expect(await read(saved(text, encoding), { header: false, encoding })).toMatchObject({
    rows: rowsOf(text),
    warnings: [],
  });
});

test("UTF-8 stays UTF-8 beside a line that is not, and when the sample ends inside a character", async () => {
  const mixed = Buffer.concat([saved(RUSSIAN, "utf-8"), saved("Zoë,Köln", "windows-1252")]);
  expect((await read(mixed, { header: false })).rows).toEqual([...rowsOf(RUSSIAN), ["Zoë", "Köln"]]);
  const long = `ab,${"я".repeat(40_000)}`;
  expect(await read(long, { header: false })).toMatchObject({ rows: rowsOf(long), warnings: [] });
});

test("a stray byte spoils no other letter, and letters that make UTF-8 by chance stay as they are", async () => {
  const stray = Buffer.concat([Buffer.from("Zoë Müller,Köln"), saved("’s", "windows-1252")]);
  expect(await read(stray, { header: false })).toMatchObject({
    rows: [["Zoë Müller", "Köln’s"]],
    warnings: [expect.stringMatching(/^1: .*not UTF-8/)],
  });
  const chance = "Müller,„Spaß“";
  expect((await read(saved(chance, "windows-1252"), { header: false })).rows).toEqual(rowsOf(chance));
});
