package dev.linkmill.benchmarks.ingest;

import dev.linkmill.LinkmillException;
import dev.linkmill.connectors.EventSink;
import dev.linkmill.connectors.input.InputOptions;
import dev.linkmill.connectors.input.detection.RecordParser;
import dev.linkmill.pipeline.run.FlinkRunner;
import dev.linkmill.store.event.Event;
import dev.linkmill.store.key.KeyKind;
import java.io.Serializable;
import java.time.Duration;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichFlatMapFunction;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/** The Flink jobs that an ingest is measured against. Each reads a topic to its end. */
enum PeerJob {
  /** Drops each record unread. */
  UNPARSED,
  /** Parses each record, and drops its events. */
  SOURCE,
  /** Keys each link by its source and writes it to RocksDB, as a hand-written job would. */
  PLAIN;

  private static final String LINKS = "links";

  /** RocksDB's memory in the plain job, which is eight times what an ingest gives it. */
  private static final MemorySize PLAIN_MEMORY = MemorySize.ofMebiBytes(1024);

  /** The plain job checkpoints only as often as an ingest seals. */
  private static final Duration PLAIN_CHECKPOINTS = Duration.ofSeconds(30);

  /** Returns the job's time from its submission, once it has found all of the topic's links. */
  Duration time(BenchmarkTopic topic, KeyKind kind, long links, int parallelism) throws Exception {
    try (FlinkRunner flink = new FlinkRunner(parallelism)) {
      StreamExecutionEnvironment environment = flink.environment();
      environment.getConfig().enableObjectReuse();
      DataStream<byte[]> values =
          environment.fromSource(
              BenchmarkTopic.source(topic.connection().consumerProperties(), topic.name()),
              WatermarkStrategy.noWatermarks(),
              "Read Kafka");
      switch (this) {
        case UNPARSED -> values.sinkTo(new DiscardingSink<>());
        case SOURCE ->
            values.flatMap(new Parse<Long>(kind, null), Types.TUPLE(Types.LONG, Types.LONG));
        case PLAIN -> {
          environment.configure(plainSettings());
          if (kind == KeyKind.ID) {
            storeLinks(values, new Parse<>(kind, Event::id), Types.LONG);
          } else {
            storeLinks(values, new Parse<>(kind, Event::text), Types.STRING);
          }
        }
      }
      JobClient job = environment.executeAsync(name());
      long started = System.nanoTime();
      JobExecutionResult result = job.getJobExecutionResult().get();
      Duration time = Duration.ofNanos(System.nanoTime() - started);
      if (this != UNPARSED && result.<Long>getAccumulatorResult(LINKS) != links) {
        throw new LinkmillException("the job " + this + " did not find all " + links + " links");
      }
      return time;
    }
  }

  private static Configuration plainSettings() {
    return new Configuration()
        .set(StateBackendOptions.STATE_BACKEND, "rocksdb")
        .set(TaskManagerOptions.MANAGED_MEMORY_SIZE, PLAIN_MEMORY)
        .set(CheckpointingOptions.INCREMENTAL_CHECKPOINTS, true)
        .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, PLAIN_CHECKPOINTS);
  }

  private static <N> void storeLinks(
      DataStream<byte[]> values, Parse<N> parse, TypeInformation<N> node) {
    values
        .flatMap(parse, Types.<Tuple2<N, N>>TUPLE(node, node))
        .keyBy(link -> link.f0, node)
        .flatMap(new Store<>(node), Types.VOID);
  }

  private interface NodeOf<N> extends Serializable {
    N get(Event event, int node);
  }

  /** Emits each link, or none if it is given no way to read a node. */
  @SuppressWarnings("NullAway.Init") // Flink calls open first.
  private static final class Parse<N> extends RichFlatMapFunction<byte[], Tuple2<N, N>>
      implements EventSink {
    private static final long serialVersionUID = 1;

    private final KeyKind kind;
    private final @Nullable NodeOf<N> nodes;
    private transient RecordParser parser;
    private transient LongCounter links;
    private transient Collector<Tuple2<N, N>> output;

    Parse(KeyKind kind, @Nullable NodeOf<N> nodes) {
      this.kind = kind;
      this.nodes = nodes;
    }

    @Override
    public void open(OpenContext context) {
      parser = new RecordParser(kind, InputOptions.DEFAULT);
      links = getRuntimeContext().getLongCounter(LINKS);
    }

    @Override
    public void flatMap(byte[] value, Collector<Tuple2<N, N>> collector) {
      output = collector;
      parser.parse(value, this);
    }

    @Override
    public void event(Event event) {
      links.add(event.nodeCount() - 1L);
      if (nodes != null) {
        N source = nodes.get(event, 0);
        for (int target = 1; target < event.nodeCount(); target++) {
          output.collect(Tuple2.of(source, nodes.get(event, target)));
        }
      }
    }

    @Override
    public void reject(String reason, String excerpt) {
      throw new IllegalStateException(reason + ": " + excerpt);
    }

    @Override
    public void skip() {}

    @Override
    public void declareNodes(long count) {}
  }

  @SuppressWarnings("NullAway.Init") // Flink calls open first.
  private static final class Store<N> extends RichFlatMapFunction<Tuple2<N, N>, Void> {
    private static final long serialVersionUID = 1;

    private final TypeInformation<N> node;
    private transient MapState<N, Boolean> targets;

    Store(TypeInformation<N> node) {
      this.node = node;
    }

    @Override
    public void open(OpenContext context) {
      targets =
          getRuntimeContext().getMapState(new MapStateDescriptor<>("targets", node, Types.BOOLEAN));
    }

    @Override
    public void flatMap(Tuple2<N, N> link, Collector<Void> none) throws Exception {
      targets.put(link.f1, true);
    }
  }
}
