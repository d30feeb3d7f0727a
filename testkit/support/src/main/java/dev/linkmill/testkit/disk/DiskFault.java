package dev.linkmill.testkit.disk;

/** What becomes of a {@link DiskCall}. */
public enum DiskFault {
  NONE,
  /** It fails, and has no effect. */
  BEFORE,
  /** It takes effect, and the reply is lost. */
  AFTER,
  /** It fails if it needs space. A write leaves half of its bytes. */
  FULL,
  /** The process dies first. What it wrote stays visible, and is no more durable than it was. */
  KILL
}
