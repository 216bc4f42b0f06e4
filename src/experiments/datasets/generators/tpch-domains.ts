/** The columns of TPC-H's tables, and the values that its queries look for. */
export const SCHEMAS = {
  region: "r_regionkey INT, r_name STRING, r_comment STRING",
  nation: "n_nationkey INT, n_name STRING, n_regionkey INT, n_comment STRING",
  supplier:
    "s_suppkey BIGINT, s_name STRING, s_address STRING, s_nationkey INT, s_phone STRING, s_acctbal DECIMAL(15,2), s_comment STRING",
  customer:
    "c_custkey BIGINT, c_name STRING, c_address STRING, c_nationkey INT, c_phone STRING, c_acctbal DECIMAL(15,2), c_mktsegment STRING, c_comment STRING",
  part: "p_partkey BIGINT, p_name STRING, p_mfgr STRING, p_brand STRING, p_type STRING, p_size INT, p_container STRING, p_retailprice DECIMAL(15,2), p_comment STRING",
  partsupp:
    "ps_partkey BIGINT, ps_suppkey BIGINT, ps_availqty INT, ps_supplycost DECIMAL(15,2), ps_comment STRING",
  orders:
    "o_orderkey BIGINT, o_custkey BIGINT, o_orderstatus STRING, o_totalprice DECIMAL(15,2), o_orderdate DATE, o_orderpriority STRING, o_clerk STRING, o_shippriority INT, o_comment STRING",
  lineitem:
    "l_orderkey BIGINT, l_partkey BIGINT, l_suppkey BIGINT, l_linenumber INT, l_quantity DECIMAL(15,2), l_extendedprice DECIMAL(15,2), l_discount DECIMAL(15,2), l_tax DECIMAL(15,2), l_returnflag STRING, l_linestatus STRING, l_shipdate DATE, l_commitdate DATE, l_receiptdate DATE, l_shipinstruct STRING, l_shipmode STRING, l_comment STRING",
};

const NATIONS_BY_REGION = {
  AFRICA: ["ALGERIA", "ETHIOPIA", "KENYA", "MOROCCO", "MOZAMBIQUE"],
  AMERICA: ["ARGENTINA", "BRAZIL", "CANADA", "PERU", "UNITED STATES"],
  ASIA: ["CHINA", "INDIA", "INDONESIA", "JAPAN", "VIETNAM"],
  EUROPE: ["FRANCE", "GERMANY", "ROMANIA", "RUSSIA", "UNITED KINGDOM"],
  "MIDDLE EAST": ["EGYPT", "IRAN", "IRAQ", "JORDAN", "SAUDI ARABIA"],
};

export const REGIONS = Object.keys(NATIONS_BY_REGION);
export const NATIONS = Object.values(NATIONS_BY_REGION).flatMap((names, region) =>
  names.map((name) => ({ name, region })),
);

export const SEGMENTS = ["AUTOMOBILE", "BUILDING", "FURNITURE", "HOUSEHOLD", "MACHINERY"];
export const PRIORITIES = ["1-URGENT", "2-HIGH", "3-MEDIUM", "4-NOT SPECIFIED", "5-LOW"];
export const INSTRUCTIONS = ["COLLECT COD", "DELIVER IN PERSON", "NONE", "TAKE BACK RETURN"];
export const SHIP_MODES = ["AIR", "FOB", "MAIL", "RAIL", "REG AIR", "SHIP", "TRUCK"];

/** A type or a container takes one word from each list. */
export const TYPE_WORDS = [
  ["ECONOMY", "LARGE", "MEDIUM", "PROMO", "SMALL", "STANDARD"],
  ["ANODIZED", "BRUSHED", "BURNISHED", "PLATED", "POLISHED"],
  ["BRASS", "COPPER", "NICKEL", "STEEL", "TIN"],
];
export const CONTAINER_WORDS = [
  ["JUMBO", "LG", "MED", "SM", "WRAP"],
  ["BAG", "BOX", "CAN", "CASE", "DRUM", "JAR", "PACK", "PKG"],
];

export const COLOURS =
  "azure beige black blue brown coral cream cyan forest green grey ivory khaki lemon lime linen maroon mint navy olive orange peach pink plum purple red rose salmon sky tan violet wheat white yellow".split(
    " ",
  );
export const COMMENT_WORDS =
  "accounts after among before bold careful daily deposits even express final late packages pending quick quiet regular requests slow special unusual".split(
    " ",
  );
