package dev.linkmill.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.junit.jupiter.api.Named.named;

import com.sun.management.ThreadMXBean;
import dev.linkmill.codec.graph.Adjacency;
import dev.linkmill.codec.graph.Effort;
import dev.linkmill.codec.graph.LinkCursor;
import dev.linkmill.codec.graph.LinkReader;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.codec.io.ByteWriter;
import dev.linkmill.codec.io.CorruptFileException;
import dev.linkmill.testkit.Meshes;
import dev.linkmill.testkit.RandomGraphs;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every link format owes its callers. A format's test extends this. */
public abstract class LinkFormatSuite {
  private static final long HUGE_ALLOCATION = 64 << 20;

  protected abstract LinkFormat format();

  static Stream<Named<int[][]>> graphs() {
    return Stream.of(
        named("no nodes", new int[0][]),
        named("one node", new int[][] {{}}),
        named("one self-link", new int[][] {{0}}),
        named("a handful of links", new int[][] {{1, 4}, {}, {0, 1, 4}, {}, {}}),
        named("no links", RandomGraphs.withoutLinks(5000)),
        named("complete", RandomGraphs.identicalLists(1, 130, 130)),
        named("identical lists", RandomGraphs.identicalLists(2, 5000, 12)),
        named("hubs", RandomGraphs.hubs(3, 100_000, 3, 70_000)),
        named("no locality", RandomGraphs.uniform(4, 5000, 6)),
        named("dense", RandomGraphs.uniform(5, 200, 150)),
        named("mostly empty", RandomGraphs.mostlyEmpty(6, 300_000, 40)),
        named("mesh", Meshes.grid(8, 70, 40, 0.1)),
        named("like the web", RandomGraphs.webLike(7, 10_000)));
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void givesBackEveryListAtEveryEffort(int[][] lists) {
    for (Effort effort : Effort.values()) {
      byte[] section = encode(lists, effort);
      LinkReader reader = open(section);
      assertThat(reader.nodeCount()).isEqualTo(lists.length);
      assertThat(reader.linkCount()).isEqualTo(Adjacency.of(lists).linkCount());
      assertLists(reader, lists, IntStream.range(0, lists.length));
      assertThat(reader.bitsByComponent().values()).allMatch(bits -> bits >= 0);
      assertThat(reader.bitsByComponent().values().stream().mapToLong(bits -> bits).sum())
          .isEqualTo(8L * section.length);
    }
  }

  @Test
  void givesBackSmallGraphsOfManySizes() {
    Effort[] efforts = Effort.values();
    for (int seed = 0; seed < 90; seed++) {
      int[][] lists =
          RandomGraphs.webLike(seed, seed < 70 ? seed : (1 << (seed / 3 - 17)) + seed % 3 - 1);
      LinkReader reader = open(encode(lists, efforts[seed % efforts.length]));
      assertLists(reader, lists, IntStream.range(0, lists.length));
    }
  }

  @Test
  void givesBackAListOfTenMillionLinks() {
    int[][] lists = RandomGraphs.hubs(1, 12_000_000, 1, 10_000_000);
    lists[1] = new int[] {0, lists.length - 1};
    assertLists(open(encode(lists, Effort.FAST)), lists, IntStream.of(1, 0, 2, lists.length - 1));
  }

  @Test
  void anyOrderOfReadsGivesTheSameLists() {
    int[][] lists = RandomGraphs.webLike(11, 9000);
    LinkReader reader = open(encode(lists, Effort.BALANCED));
    assertLists(reader, lists, IntStream.range(0, lists.length).map(n -> lists.length - 1 - n));
    assertLists(reader, lists, IntStream.range(0, 2 * lists.length).map(step -> step / 2));
    assertLists(reader, lists, wander(12, lists.length));
  }

  @Test
  void testsLinksAsTheListsHaveThem() {
    int[][] mixed = Meshes.grid(21, 40, 30, 0.1);
    System.arraycopy(RandomGraphs.webLike(22, 100), 0, mixed, 300, 100);
    for (int[][] lists : List.of(RandomGraphs.webLike(23, 200), mixed)) {
      LinkCursor cursor = open(encode(lists, Effort.FAST)).cursor();
      for (int source = 0; source < lists.length; source++) {
        int node = source;
        IntStream targets =
            IntStream.concat(
                IntStream.rangeClosed(-1, lists.length),
                IntStream.of(Integer.MIN_VALUE, Integer.MAX_VALUE));
        assertThat(targets.filter(target -> cursor.hasLink(node, target)).toArray())
            .as("node %d", node)
            .isEqualTo(lists[node]);
      }
      assertThatThrownBy(() -> cursor.hasLink(lists.length, 0))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }

  @Test
  void threadsShareOneMappedReader(@TempDir Path folder) throws Exception {
    int[][] lists = RandomGraphs.webLike(13, 9000);
    LinkReader reader = map(folder, encode(lists, Effort.FAST));
    AtomicLong seeds = new AtomicLong();
    Callable<Long> task =
        () -> {
          long seed = seeds.incrementAndGet();
          assertLists(reader, lists, wander(seed, lists.length));
          return seed;
        };
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (Future<Long> result : threads.invokeAll(Collections.nCopies(4, task))) {
        result.get();
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void writesTheSameBytesEveryTime() {
    int[][] lists = RandomGraphs.webLike(14, 2000);
    for (Effort effort : Effort.values()) {
      assertThat(encode(lists, effort)).isEqualTo(encode(lists, effort));
    }
  }

  @Test
  void refusesANodeOutsideTheGraph() {
    LinkCursor cursor = open(encode(new int[][] {{1}, {0}}, Effort.FAST)).cursor();
    assertThatThrownBy(() -> cursor.read(2)).isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> cursor.read(-1)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void isFoundByItsStoredId() {
    assertThat(LinkFormat.byId(format().id())).contains(format());
    assertThat(LinkFormat.byId(0)).isEmpty();
  }

  static Stream<Named<int[][]>> graphsToDamage() {
    return Stream.of(
        named("no locality", RandomGraphs.uniform(15, 4000, 5)),
        named("mesh", Meshes.grid(15, 50, 50, 0.1)));
  }

  @ParameterizedTest
  @MethodSource("graphsToDamage")
  void reportsADamagedOrTruncatedFileAndGivesNoWrongList(int[][] lists) {
    byte[] file = StoredSections.file(encode(lists, Effort.FAST));
    SplittableRandom random = new SplittableRandom(16);
    for (int trial = 0; trial < 100; trial++) {
      int place = random.nextInt(file.length);
      byte[] damaged = Arrays.copyOf(file, trial % 4 == 0 ? place : file.length);
      if (place < damaged.length) {
        damaged[place] ^= (byte) (1 << random.nextInt(8));
      }
      ByteSource source = ByteSource.of(StoredSections.FILE_NAME, damaged);
      assertThatThrownBy(
              () ->
                  assertLists(
                      format().open(StoredSections.open(source)),
                      lists,
                      IntStream.range(0, lists.length)))
          .isInstanceOf(CorruptFileException.class)
          .hasMessageContaining(StoredSections.FILE_NAME);
    }
  }

  @Test
  void staysWithinBoundsOnMutatedBytesWithValidChecksums() {
    byte[][] sections = {
      encode(RandomGraphs.webLike(17, 12), Effort.FAST),
      encode(RandomGraphs.webLike(18, 300), Effort.BEST),
      encode(RandomGraphs.webLike(19, 1100), Effort.BALANCED),
      encode(Meshes.grid(24, 20, 15, 0.1), Effort.FAST),
      encode(RandomGraphs.mostlyEmpty(20, 5000, 6), Effort.BEST)
    };
    int trials = Integer.getInteger("linkmill.fuzzTrials", 2000);
    int refused = 0;
    for (int trial = 0; trial < trials; trial++) {
      byte[] mutated = mutate(sections[trial % sections.length], new SplittableRandom(trial));
      long before = allocatedBytes();
      refused += readWhateverIsThere(mutated);
      assertThat(allocatedBytes() - before).as("trial %d", trial).isLessThan(HUGE_ALLOCATION);
    }
    assertThat(refused).isPositive();
  }

  protected final byte[] encode(int[][] lists, Effort effort) {
    ByteWriter output = new ByteWriter();
    format().write(Adjacency.of(lists), effort, output);
    return output.toByteArray();
  }

  protected final LinkReader open(byte[] section) {
    return format().open(StoredSections.of(section));
  }

  protected static void assertLists(LinkReader reader, int[][] lists, IntStream nodes) {
    LinkCursor cursor = reader.cursor();
    nodes.forEach(
        node -> {
          int end = cursor.read(node) + cursor.offset();
          if (!Arrays.equals(
              cursor.targets(), cursor.offset(), end, lists[node], 0, lists[node].length)) {
            assertThat(Arrays.copyOfRange(cursor.targets(), cursor.offset(), end))
                .as("node %d", node)
                .isEqualTo(lists[node]);
          }
        });
  }

  /** All that the calling thread has allocated so far. */
  protected static long allocatedBytes() {
    return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
  }

  private LinkReader map(Path folder, byte[] section) throws IOException {
    Path file = Files.write(folder.resolve("links"), StoredSections.file(section));
    return format().open(StoredSections.open(ByteSource.map(file)));
  }

  /** Jumps about, and after each jump goes forward for a while in strides of one size. */
  private static IntStream wander(long seed, int nodeCount) {
    SplittableRandom random = new SplittableRandom(seed);
    return IntStream.range(0, 150)
        .flatMap(
            jump -> {
              int stride = 1 + random.nextInt(6);
              return IntStream.iterate(
                      random.nextInt(nodeCount), n -> n < nodeCount, n -> n + stride)
                  .limit(1 + random.nextInt(100));
            });
  }

  private static byte[] mutate(byte[] section, SplittableRandom random) {
    boolean resize = random.nextInt(10) == 0;
    byte[] bytes =
        Arrays.copyOf(section, resize ? random.nextInt(section.length + 9) : section.length);
    for (int left = random.nextInt(resize ? 0 : 1, 4); left > 0 && bytes.length > 0; left--) {
      // Counts and models come first, and steer all the rest.
      int place =
          random.nextInt(random.nextInt(4) == 0 ? Math.min(bytes.length, 24) : bytes.length);
      int end = Math.min(bytes.length, place + 1 + random.nextInt(8));
      switch (random.nextInt(5)) {
        case 0 -> Arrays.fill(bytes, place, end, (byte) (random.nextBoolean() ? 0 : -1));
        case 1 -> bytes[place] = (byte) random.nextInt();
        default -> bytes[place] ^= (byte) (1 << random.nextInt(8));
      }
    }
    return bytes;
  }

  /** Returns how often damage was reported. The cursor is used again after each report. */
  private int readWhateverIsThere(byte[] section) {
    int refused = 0;
    try {
      LinkReader reader = open(section);
      LinkCursor cursor = reader.cursor();
      int count = Math.min(reader.nodeCount(), 5000);
      for (int step = 0; step < 2 * count && refused < 4; step++) {
        try {
          assertWellFormed(cursor, step < count ? step : 2 * count - 1 - step, reader.nodeCount());
        } catch (CorruptFileException expected) {
          refused++;
        }
      }
      assertThat(reader.bitsByComponent()).isNotEmpty();
    } catch (CorruptFileException expected) {
      refused++;
    }
    return refused;
  }

  private static void assertWellFormed(LinkCursor cursor, int node, int nodeCount) {
    cursor.hasLink(node, node + 1);
    int length = cursor.read(node);
    for (int index = 0, previous = -1; index < length; index++) {
      int target = cursor.targets()[cursor.offset() + index];
      if (target <= previous || target >= nodeCount) {
        fail("node %d of %d has target %d after %d", node, nodeCount, target, previous);
      }
      previous = target;
    }
  }
}
