import type { Chart } from "../../../runs/answers/chart";
import { countOf, formatCount } from "../../../runs/format";
import { toJson } from "../../../runs/json";
import type { DataFrame } from "../../../sql/api/data-frame";
import { col, desc } from "../../../sql/api/functions";
import { tableOf } from "../../../sql/api/reader";
import type { Session } from "../../../sql/api/session";
import type { Row } from "../../../sql/operators/rows";
import type { Algorithm, InputSpec } from "../../algorithm";
import { namesOf } from "../../columns";
import { warnOfSkipped } from "../../input";
import { BYTES_READ, conclusionFrom, SHUFFLED_BYTES } from "../conclusion";
import { isLocalText, requireRows } from "../etl/course-table";
import { contrasts, namingWithApi, rerunOverTables } from "../etl/conclusions";
import { Warehouse } from "../etl/warehouse";
import { setPruning } from "../pruning";
import { DATAFRAME_REFINERY } from "./dataframe";
import { bronzeOf, namesIn, type Refinery } from "./layers";
import { MEDALLION_PARAMETERS, type TABLES } from "./parameters";
import { rddRefinery } from "./rdd";

type TableName = (typeof TABLES)[number];

const MOST_BARS = 50;

export const medallion: Algorithm<typeof MEDALLION_PARAMETERS> = {
  name: "medallion",
  title: "Medallion pipeline",
  description: "Refines a wide file of products into bronze, silver and gold tables, written as Parquet.",
  inputForms: [["data"]],
  parameters: MEDALLION_PARAMETERS,

  lab: {
    variants: [{ plan: "baseline" }, { plan: "early-projection" }],
    conclude(runs) {
      const name = namingWithApi(runs, ({ params }) =>
        params.plan === "baseline" ? "the baseline" : "early projection",
      );
      const clauses = contrasts(runs, name, [SHUFFLED_BYTES, BYTES_READ]);
      return conclusionFrom(runs, name, clauses, rerunOverTables(runs, name));
    },
  },

  async run(session, { data }, params) {
    setPruning(session, params);
    // A task for each piece of a large file, so that progress shows.
    session.conf.set("spark.sql.files.maxPartitionBytes", "64MB");
    const refinery = params.api === "rdd" ? rddRefinery(session) : DATAFRAME_REFINERY;
    const warehouse = new Warehouse<TableName>(session, params.output!);

    const raw = readAsWritten(session, data!);
    const table = await tableOf(raw);
    const names = namesIn(table, params.columns);
    requireRows(table);
    const { rows, folders } = bronzeOf(raw, namesOf(table), names);
    const bronze = await warehouse.step("bronze", table.rowCount, () => rows, [folders]);

    const projectFirst = params.plan === "early-projection";
    const silver = await warehouse.step("silver", bronze.rowCount, () =>
      refinery.silver(bronze.rows, names, projectFirst),
    );
    const withoutName = bronze.rowCount - silver.rowCount;
    warnOfSkipped(session, table, withoutName, names.product_name);

    const gold = async (
      name: TableName,
      column: Parameters<Refinery["gold"]>[1],
    ): Promise<{ rows: DataFrame; top: Row[] }> => {
      const { rows } = await warehouse.step(name, silver.rowCount, () => refinery.gold(silver.rows, column));
      return {
        rows,
        top: await session.phase("report", () => rows.orderBy(desc("products"), column).take(params.top)),
      };
    };
    const days = await gold("gold_by_day", "created_date");
    const { top: byBrand } = await gold("gold_by_brand", "brands");
    const { top: byNutriscore } = await gold("gold_by_nutriscore", "nutriscore_grade");

    const undated = await session.phase("report", () =>
      days.rows.filter(col("created_date").isNull()).collect(),
    );
    const withoutDate = Number(undated[0]?.products ?? 0);
    if (withoutDate > 0) {
      const cause = `${names.created_t} holds no whole seconds since 1970 for ${countOf(withoutDate, "product")}`;
      session.warn(`${cause}, whose created_date is null.`, { file: table.info.path });
    }
    const counts = { rows: table.rowCount, products: silver.rowCount, withoutName, withoutDate };
    return {
      result: toJson({ ...counts, steps: warehouse.steps, byDay: days.top, byBrand, byNutriscore }),
      headline: `${formatCount(table.rowCount)} → ${countOf(silver.rowCount, "row")}`,
      charts: [
        {
          ...productChart("Products by Nutri-Score", byNutriscore, "nutriscore_grade"),
          caption: `The tables are in ${warehouse.folder}.`,
        },
        productChart("Brands with the most products", byBrand, "brands"),
      ],
    };
  },
};

/** Text stays text, with its spaces and its leading zeros. */
function readAsWritten(session: Session, { path, options }: InputSpec): DataFrame {
  return session.read.load(path, {
    inferSchema: false,
    ...(isLocalText(path) && { trim: false }),
    ...options,
  });
}

function productChart(title: string, rows: readonly Row[], column: string): Chart {
  const bars = rows
    .slice(0, MOST_BARS)
    .map((row) => ({ label: (row[column] as string | null) ?? "(none)", value: Number(row.products) }));
  return { kind: "bars", title, measure: "Products", bars };
}
