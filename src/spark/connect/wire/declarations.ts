/**
 * The part of the Spark Connect protocol that this client uses, all of it in Spark 4.0. Only numbers and wire types
 * have to agree with Spark's, so messages of one shape share a declaration, and an enum is its number.
 */
const CALLS = `
message User { string userId = 1; }
message Empty {}
message Plan { Relation root = 1; Command command = 2; }
message Pair { string key = 1; string value = 2; }

message ExecutePlanRequest {
  string sessionId = 1; User user = 2; Plan plan = 3; string clientType = 4; string operationId = 6;
  string serverSessionId = 8;
}
message ExecutePlanResponse {
  message ArrowBatch { int64 rowCount = 1; bytes data = 2; }
  message Metric { string name = 1; int64 value = 2; string type = 3; }
  message Operator { string name = 1; int64 id = 2; int64 parent = 3; map<string, Metric> metrics = 4; }
  message Metrics { repeated Operator operators = 1; }
  message Stage { int64 id = 1; int64 tasks = 2; int64 completedTasks = 3; bool done = 5; }
  message Progress { repeated Stage stages = 1; }
  ArrowBatch arrowBatch = 2; Metrics metrics = 4; DataType schema = 7; Progress progress = 18;
  Kept checkpoint = 19;
}

message AnalyzePlanRequest {
  message Question { Plan plan = 1; int32 mode = 2; }
  message Level { bool useDisk = 1; bool useMemory = 2; bool deserialized = 4; int32 replication = 5; }
  message Persist { Relation relation = 1; Level level = 2; }
  string sessionId = 1; User user = 2; string clientType = 3; string serverSessionId = 17;
  Question schema = 4; Question explain = 5; Empty version = 10; Persist persist = 14; Persist unpersist = 15;
}
message AnalyzePlanResponse {
  message Schema { DataType type = 1; }
  Schema schema = 2; Text explain = 3; Text version = 8;
}

message ConfigRequest {
  message Pairs { repeated Pair pairs = 1; }
  message Keys { repeated string keys = 1; }
  message Operation { Pairs set = 1; Keys getOption = 4; Keys unset = 6; }
  string sessionId = 1; User user = 2; Operation operation = 3; string clientType = 4; string serverSessionId = 8;
}
message ConfigResponse { repeated Pair pairs = 2; string serverSessionId = 4; }

message InterruptRequest { string sessionId = 1; User user = 2; string clientType = 3; int32 type = 4; }
message InterruptResponse {}
message ReleaseSessionRequest { string sessionId = 1; User user = 2; string clientType = 3; }
message ReleaseSessionResponse {}

message Command {
  message Write {
    Relation input = 1; string format = 2; string path = 3; int32 mode = 5; repeated string partitionBy = 7;
    map<string, string> options = 9;
  }
  message View { Relation input = 1; string name = 2; }
  message Checkpoint { Relation input = 1; bool local = 2; bool eager = 3; }
  Write write = 2; View createView = 3; Checkpoint checkpoint = 14; Kept forget = 15;
}
message Kept { Text relation = 1; }
message Text { string text = 1; }`;

const RELATIONS = `
message Relation {
  message Common { int64 planId = 2; }
  message Files { string format = 1; string schema = 2; map<string, string> options = 3; repeated string paths = 4; }
  message Read { Text table = 1; Files files = 2; }
  message Project { Relation input = 1; repeated Expression columns = 3; }
  message Filter { Relation input = 1; Expression condition = 2; }
  message Join { Relation left = 1; Relation right = 2; Expression condition = 3; int32 type = 4; repeated string using = 5; }
  message SetOperation { Relation left = 1; Relation right = 2; int32 type = 3; bool all = 4; }
  message Sort { Relation input = 1; repeated Expression.SortOrder orders = 2; bool global = 3; }
  message Count { Relation input = 1; int32 count = 2; }
  message Pivot { Expression column = 1; repeated Expression.Literal values = 2; }
  message Aggregate {
    Relation input = 1; int32 type = 2; repeated Expression keys = 3; repeated Expression aggregates = 4; Pivot pivot = 5;
  }
  message Sql { string text = 1; map<string, Expression> named = 4; repeated Expression positional = 5; }
  message Local { bytes data = 1; }
  message Sample { Relation input = 1; double lower = 2; double upper = 3; bool withReplacement = 4; int64 seed = 5; }
  message Distinct { Relation input = 1; repeated string names = 2; bool all = 3; }
  message Range { int64 start = 1; int64 end = 2; int64 step = 3; int32 partitions = 4; }
  message Named { Relation input = 1; string name = 2; repeated Expression parameters = 3; }
  message Repartition { Relation input = 1; int32 partitions = 2; bool shuffle = 3; }
  message ToDF { Relation input = 1; repeated string names = 2; }
  message Rename { Relation input = 1; repeated Pair renames = 3; }
  message Drop { Relation input = 1; repeated Expression columns = 2; repeated string names = 3; }
  message WithColumns { Relation input = 1; repeated Expression.Alias aliases = 2; }
  message Values { repeated Expression columns = 1; }
  message Unpivot {
    Relation input = 1; repeated Expression ids = 2; Values values = 3; string nameColumn = 4; string valueColumn = 5;
  }
  message RepartitionBy { Relation input = 1; repeated Expression keys = 2; int32 partitions = 3; }

  Common common = 1; Read read = 2; Project project = 3; Filter filter = 4; Join join = 5;
  SetOperation setOperation = 6; Sort sort = 7; Count limit = 8; Aggregate aggregate = 9; Sql sql = 10;
  Local local = 11; Sample sample = 12; Count offset = 13; Distinct distinct = 14; Range range = 15;
  Named alias = 16; Repartition repartition = 17; ToDF toDF = 18; Rename rename = 19; Drop drop = 21;
  WithColumns withColumns = 23; Named hint = 24; Unpivot unpivot = 25; RepartitionBy repartitionBy = 27;
  Text kept = 37;
}`;

const EXPRESSIONS = `
message Expression {
  message Decimal { string value = 1; int32 precision = 2; int32 scale = 3; }
  message Literal {
    DataType null = 1; bytes binary = 2; bool boolean = 3; int32 tinyint = 4; int32 smallint = 5; int32 int = 6;
    int64 bigint = 7; float float = 10; double double = 11; Decimal decimal = 12; string string = 13; int32 date = 16;
    int64 timestamp = 17; int32 yearMonth = 20; int64 dayTime = 21;
  }
  message Name { string text = 1; int64 planId = 2; }
  message Call { string name = 1; repeated Expression inputs = 2; bool distinct = 3; }
  message Alias { Expression input = 1; repeated string names = 2; }
  message Cast { Expression input = 1; string type = 3; int32 mode = 4; }
  message SortOrder { Expression input = 1; int32 direction = 2; int32 nulls = 3; }
  message Variable { repeated string parts = 1; }
  message Lambda { Expression body = 1; repeated Variable parameters = 2; }
  message Bound { bool current = 1; bool unbounded = 2; Expression offset = 3; }
  message Frame { int32 unit = 1; Bound start = 2; Bound end = 3; }
  message Window { Expression input = 1; repeated Expression partitionBy = 2; repeated SortOrder orderBy = 3; Frame frame = 4; }
  message Subscript { Expression input = 1; Expression key = 2; }

  Literal literal = 1; Name name = 2; Call call = 3; Text sql = 4; Name star = 5; Alias alias = 6; Cast cast = 7;
  SortOrder order = 9; Lambda lambda = 10; Window window = 11; Subscript subscript = 12; Variable variable = 14;
}

message DataType {
  message Decimal { int32 scale = 1; int32 precision = 2; }
  message Interval { int32 from = 1; int32 to = 2; }
  message Field { string name = 1; DataType type = 2; bool nullable = 3; }
  message Struct { repeated Field fields = 1; }
  message List { DataType element = 1; }
  message Mapping { DataType key = 1; DataType value = 2; }

  Empty void = 1; Empty binary = 2; Empty boolean = 3; Empty tinyint = 4; Empty smallint = 5; Empty int = 6;
  Empty bigint = 7; Empty float = 8; Empty double = 9; Decimal decimal = 10; Empty string = 11; Empty char = 12;
  Empty varchar = 13; Empty date = 14; Empty timestamp = 15; Empty timestampNtz = 16; Interval yearMonth = 18;
  Interval dayTime = 19; List array = 20; Struct struct = 21; Mapping map = 22;
}`;

export const DECLARATIONS = `edition = "2023";${CALLS}${RELATIONS}${EXPRESSIONS}`;
