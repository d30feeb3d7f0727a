package dev.linkmill.benchmarks.crawl;

import dev.linkmill.demo.crawl.CrawlEvent;
import dev.linkmill.store.event.Event;
import dev.linkmill.testkit.peer.PageDigest;
import java.util.List;
import java.util.OptionalLong;

/** A real page under the host names of one copy. */
record StreamPage(RealPage original, int copy) {
  String source() {
    return original.source().inCopy(copy);
  }

  List<String> targets() {
    return original.targets().stream().map(target -> target.inCopy(copy)).toList();
  }

  PageDigest digest() {
    return PageDigest.of(source(), targets());
  }

  CrawlEvent event() {
    long time = original.time();
    return CrawlEvent.page(
        source(), targets(), time == Event.NO_TIME ? OptionalLong.empty() : OptionalLong.of(time));
  }
}
