package dev.linkmill.store.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.linkmill.LinkmillException;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.store.storage.location.StorageLocation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every {@link Storage} does. */
public abstract class StorageContract {
  protected Storage storage;

  /** A location where nothing is yet. */
  protected abstract String newLocation();

  @BeforeEach
  void open() {
    storage = StorageLocation.open(newLocation());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 65_536, 65_537, 1_000_000, 8 << 20, (16 << 20) + 1})
  void anyRangeOfAFileReadsBackAsItWasWritten(int size) {
    byte[] bytes = randomBytes(size);
    assertThat(create("files/a", bytes)).isTrue();

    ByteSource source = StorageLocation.open(storage.location()).open("files/a");
    assertThat(source.name()).isEqualTo(storage.name() + "/files/a");
    assertThat(source.size()).isEqualTo(size);
    assertThat(storage.size("files/a")).isEqualTo(size);
    Random random = new Random(size);
    for (int round = 0; round < 30; round++) {
      int offset = random.nextInt(size + 1);
      int length = random.nextInt(Math.min(size - offset, 1 << random.nextInt(19)) + 1);
      ByteBuffer view = source.read(offset, length);
      assertThat(view.order()).isEqualTo(ByteOrder.LITTLE_ENDIAN);
      assertThat(view.position()).isZero();
      assertThat(view).isEqualTo(ByteBuffer.wrap(bytes, offset, length));
    }
    assertThat(source.read(0, size)).isEqualTo(ByteBuffer.wrap(bytes));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9 << 20})
  void aTakenNameKeepsItsFile(int size) {
    create("files/a", randomBytes(3));

    assertThat(create("files/a", randomBytes(size))).isFalse();
    assertThat(read("files/a")).isEqualTo(randomBytes(3));
  }

  @Test
  void oneOfTheWritersThatRaceForANameWins() throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(4);
    try {
      for (int race = 0; race < 10; race++) {
        String name = "races/" + race;
        List<Callable<Boolean>> writers =
            IntStream.range(0, 4)
                .<Callable<Boolean>>mapToObj(writer -> () -> create(name, randomBytes(writer)))
                .toList();
        List<Boolean> won = new ArrayList<>();
        for (Future<Boolean> writer : threads.invokeAll(writers)) {
          won.add(writer.get());
        }
        assertThat(won).containsOnlyOnce(true);
        assertThat(read(name)).isEqualTo(randomBytes(won.indexOf(true)));
      }
    } finally {
      threads.shutdown();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 9 << 20})
  void aWriteThatFailsLeavesNoFile(int size) {
    Storage.Content failing =
        output -> {
          output.write(new byte[size]);
          throw new IOException("out of ink");
        };

    assertThatThrownBy(() -> storage.create("files/a", failing))
        .isInstanceOf(LinkmillException.class)
        .hasMessage("cannot write " + storage.name() + "/files/a: out of ink");
    assertThat(storage.list("files")).isEmpty();
  }

  @Test
  void anAbsentFileIsMissingToReadersAndNothingToDelete() {
    storage.delete("files/a");

    assertThatThrownBy(() -> storage.open("files/a"))
        .isInstanceOf(MissingFileException.class)
        .hasMessageStartingWith(storage.name() + "/files/a is missing");
    assertThatThrownBy(() -> storage.size("files/a")).isInstanceOf(MissingFileException.class);
  }

  @Test
  void aNameThatIsDeletedAndWrittenAgainReadsAsTheNewFile() {
    create("files/a", randomBytes(300_000));
    read("files/a");
    storage.delete("files/a");

    assertThat(create("files/a", new byte[300_000])).isTrue();
    assertThat(read("files/a")).isEqualTo(new byte[300_000]);
  }

  @Test
  void aListingHasTheNamesOfOneFolderInOrder() {
    assertThat(storage.list("")).isEmpty();
    Stream.of("a/2", "a/10", "a/b +%41", "a/1", "a-b/3", "ab/4", "top")
        .forEach(name -> create(name, new byte[1]));

    assertThat(storage.list("")).containsExactly("a", "a-b", "ab", "top");
    assertThat(storage.list("", "a")).containsExactly("a-b", "ab", "top");
    assertThat(storage.list("a")).containsExactly("1", "10", "2", "b +%41");
    assertThat(storage.list("a", "10")).containsExactly("2", "b +%41");
    assertThat(storage.list("a", "c")).isEmpty();
    assertThat(storage.list("absent")).isEmpty();
  }

  @Test
  void cleanUpEndsOnlyTheWritesThatBeganBeforeItsTime() {
    assertThat(storage.create("files/young", cleaningUpMidway(-60_000))).isTrue();
    assertThatThrownBy(() -> storage.create("files/old", cleaningUpMidway(60_000)))
        .isInstanceOf(LinkmillException.class);

    assertThat(storage.list("files")).containsExactly("young");
  }

  private Storage.Content cleaningUpMidway(long millisFromNow) {
    return output -> {
      output.write(new byte[9 << 20]);
      storage.discardUnfinished(storage.now() + millisFromNow);
    };
  }

  private boolean create(String name, byte[] bytes) {
    return storage.create(name, output -> output.write(bytes));
  }

  private byte[] read(String name) {
    ByteSource source = storage.open(name);
    byte[] bytes = new byte[(int) source.size()];
    source.read(0, bytes.length).get(bytes);
    return bytes;
  }

  public static byte[] randomBytes(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }
}
