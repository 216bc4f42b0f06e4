/** What "Get a Dataset" offers. This is plain data, so the extension can list it without loading a generator. */
interface Described {
  /** Also the name of the folder that it is written to. */
  readonly id: string;
  readonly title: string;
  readonly description: string;
}

export interface GeneratedDataset extends Described {
  readonly kind: "generated";
  /** `unit` is what the size counts, in the plural. */
  readonly size: { readonly unit: string; readonly default: number };
}

export interface PublishedDataset extends Described {
  readonly kind: "published";
  readonly publisher: string;
  /** A `.zip` that holds the files, or the one file as `.gz`. */
  readonly url: string;
  readonly page: string;
  readonly credit: string;
  readonly licence: string;
  /** A download whose files have other numbers of records is refused. */
  readonly files: readonly { readonly name: string; readonly records: number }[];
}

export type Dataset = GeneratedDataset | PublishedDataset;

/** Ids stay within INT up to here. */
export const MOST_SIZE = 500_000_000;

export const GENERATED = [
  {
    kind: "generated",
    id: "poker-hands",
    title: "Poker hands",
    description: "Five cards and the class of the hand, with a test file a fifth as long",
    size: { unit: "training hands", default: 25_000 },
  },
  {
    kind: "generated",
    id: "applications",
    title: "Loan applications",
    description: "Text and numeric columns, some values missing, and a decision to predict",
    size: { unit: "applications", default: 20_000 },
  },
  {
    kind: "generated",
    id: "clusters",
    title: "Clustered points",
    description: "Points in four dimensions around three centres, each labelled with its own",
    size: { unit: "points", default: 10_000 },
  },
  {
    kind: "generated",
    id: "web-graph",
    title: "Web graph",
    description: "An edge list with a few much-linked nodes, and nodes that link to none",
    size: { unit: "nodes", default: 10_000 },
  },
  {
    kind: "generated",
    id: "messages",
    title: "Spam and ham",
    description: "Labelled messages, as text and as lines of sparse features",
    size: { unit: "messages", default: 10_000 },
  },
  {
    kind: "generated",
    id: "documents",
    title: "Documents",
    description: "Rows with a category, a value and a text whose words follow Zipf's law",
    size: { unit: "rows", default: 50_000 },
  },
  {
    kind: "generated",
    id: "clicks",
    title: "Clickstream",
    description: "Three months of clicks between pages, skewed, and a small table of page categories",
    size: { unit: "clicks", default: 150_000 },
  },
  {
    kind: "generated",
    id: "store",
    title: "Store",
    description: "Six tables: customers, brands, categories, products, orders and their items",
    size: { unit: "orders", default: 20_000 },
  },
  {
    kind: "generated",
    id: "shop-events",
    title: "Shop events",
    description: "Views, carts and purchases in sessions, with 64-bit category ids",
    size: { unit: "events", default: 100_000 },
  },
  {
    kind: "generated",
    id: "food-products",
    title: "Food products",
    description: "A wide tab-separated export with missing names and codes that start with zeros",
    size: { unit: "products", default: 20_000 },
  },
  {
    kind: "generated",
    id: "tpch",
    title: "TPC-H tables",
    description: "The eight tables of TPC-H's schema, where 1,500,000 orders are scale factor 1",
    size: { unit: "orders", default: 15_000 },
  },
] as const satisfies readonly GeneratedDataset[];

export type GeneratedId = (typeof GENERATED)[number]["id"];

const UCI = {
  kind: "published",
  publisher: "UCI Machine Learning Repository",
  licence: "CC BY 4.0",
} as const;

export const PUBLISHED: readonly PublishedDataset[] = [
  {
    ...UCI,
    id: "uci-poker-hand",
    title: "Poker Hand",
    description: "25,010 training hands and 1,000,000 test hands",
    url: "https://archive.ics.uci.edu/static/public/158/poker+hand.zip",
    page: "https://archive.ics.uci.edu/dataset/158/poker+hand",
    credit: "Robert Cattral and Franz Oppacher",
    files: [
      { name: "poker-hand-training-true.data", records: 25_010 },
      { name: "poker-hand-testing.data", records: 1_000_000 },
    ],
  },
  {
    ...UCI,
    id: "uci-nursery",
    title: "Nursery",
    description: "12,960 applications to nursery schools, all columns text",
    url: "https://archive.ics.uci.edu/static/public/76/nursery.zip",
    page: "https://archive.ics.uci.edu/dataset/76/nursery",
    credit: "Vladislav Rajkovic and others",
    files: [{ name: "nursery.data", records: 12_960 }],
  },
  {
    ...UCI,
    id: "uci-iris",
    title: "Iris",
    description: "150 flowers of three species, with four measurements each",
    url: "https://archive.ics.uci.edu/static/public/53/iris.zip",
    page: "https://archive.ics.uci.edu/dataset/53/iris",
    credit: "R. A. Fisher",
    files: [{ name: "iris.data", records: 150 }],
  },
  {
    kind: "published",
    id: "snap-gnutella08",
    title: "Gnutella08",
    description: "6,301 hosts and 20,777 links of a file-sharing network on 8 August 2002",
    publisher: "Stanford Network Analysis Project",
    url: "https://snap.stanford.edu/data/p2p-Gnutella08.txt.gz",
    page: "https://snap.stanford.edu/data/p2p-Gnutella08.html",
    credit: "M. Ripeanu, I. Foster and A. Iamnitchi",
    licence: "See the publisher's page",
    files: [{ name: "p2p-Gnutella08.txt", records: 20_777 }],
  },
];

export const DATASETS: readonly Dataset[] = [...GENERATED, ...PUBLISHED];
