package dev.linkmill.testkit.disk;

import java.util.List;
import java.util.Random;
import java.util.function.Function;

/** The faults of one process, by seed. A full disk stays full for a while. */
public final class SeededFaults implements Function<DiskCall, DiskFault> {
  private static final List<DiskFault> FAULTS =
      List.of(DiskFault.BEFORE, DiskFault.AFTER, DiskFault.FULL, DiskFault.KILL);
  private static final int LONGEST_FULL_CALLS = 40;

  private final Random random;
  private final int callsPerFault;
  private int fullCalls;

  public SeededFaults(Random random, int callsPerFault) {
    this.random = random;
    this.callsPerFault = callsPerFault;
  }

  @Override
  public DiskFault apply(DiskCall call) {
    if (fullCalls > 0) {
      fullCalls--;
      return call.kind().needsSpace() ? DiskFault.FULL : DiskFault.NONE;
    }
    // Protocols break around the calls that publish, so those fail most.
    boolean decisive = call.kind() == DiskCall.Kind.LINK || call.kind() == DiskCall.Kind.SYNC;
    if (random.nextInt(callsPerFault) >= (decisive ? 4 : 1)) {
      return DiskFault.NONE;
    }
    DiskFault fault = FAULTS.get(random.nextInt(FAULTS.size()));
    if (fault == DiskFault.FULL) {
      fullCalls = 1 + random.nextInt(LONGEST_FULL_CALLS);
      return DiskFault.NONE;
    }
    return fault;
  }
}
