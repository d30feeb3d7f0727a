package dev.linkmill.connectors.export;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.linkmill.codec.io.ByteSource;
import dev.linkmill.store.graph.NodeTable;
import dev.linkmill.store.key.Key;
import dev.linkmill.store.key.KeyKind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

/**
 * Reads blocks that are spelled out as the specification has them. The keys share their code with
 * the store's tables, so a round trip would miss a change that is made for those.
 */
class NumberingFileTest {
  @Test
  void namesInAnyOrderKeepTheirIds() {
    NodeTable nodes = read(KeyKind.TEXT, new byte[] {7, 2, 0, 3, 'a', 'b', 'd', 2, 1, 'c'});

    assertThat(nodes.nodes().keys().key(0)).isEqualTo(Key.of(KeyKind.TEXT, "abc"));
    assertThat(nodes.nodes().keys().key(1)).isEqualTo(Key.of(KeyKind.TEXT, "abd"));
    assertThat(nodes.column(NodeTable.Fact.ID)).containsExactly(8, 7);
  }

  @Test
  void idsOfTheStoreInAnyOrderKeepTheirIds() {
    NodeTable nodes =
        read(KeyKind.ID, new byte[] {7, 3, 50, 10, -20, -1, -1, -1, -1, -1, -1, -1, -1, 1});

    assertThat(nodes.nodes().ids()).startsWith(40, 50, 60);
    assertThat(nodes.column(NodeTable.Fact.ID)).containsExactly(9, 7, 8);
  }

  private static NodeTable read(KeyKind kind, byte[] content) {
    byte[] frame = Zstd.compress(content);
    CRC32C checksum = new CRC32C();
    checksum.update(frame);
    ByteBuffer file =
        ByteBuffer.allocate(2 * Integer.BYTES + frame.length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(frame.length)
            .putInt((int) checksum.getValue())
            .put(frame);
    return NumberingFile.read(ByteSource.of("numbering", file.array()), 0, kind);
  }
}
