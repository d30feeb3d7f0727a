package dev.linkmill.demo.broker;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.stream.Stream;

/** Finds ports for servers that must know theirs before they start. */
public final class LoopbackPorts {
  private LoopbackPorts() {}

  /** Distinct ports of 127.0.0.1 that were free a moment ago. */
  public static List<Integer> free(int count) throws IOException {
    if (count == 0) {
      return List.of();
    }
    try (ServerSocket socket =
        new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
      return Stream.concat(Stream.of(socket.getLocalPort()), free(count - 1).stream()).toList();
    }
  }
}
