package dev.linkmill.codec.list;

import dev.linkmill.codec.graph.Effort;

/**
 * How widely, and how often, to look for references.
 *
 * @param window how many of the lists just before a list are tried
 * @param farCandidates how many more are tried, from any distance, for sharing its targets
 * @param votersPerTarget how many earlier lists each target puts forward for that
 * @param shortlist how many of those tried are kept
 * @param rounds how often all choices are made again, knowing what they mean to later lists
 * @param repricesEvery after how many rounds the prices are estimated again, or 0 for never
 */
record ReferenceSearchPlan(
    int window,
    int farCandidates,
    int votersPerTarget,
    int shortlist,
    int rounds,
    int repricesEvery) {

  static ReferenceSearchPlan of(Effort effort) {
    return switch (effort) {
      case FAST -> new ReferenceSearchPlan(0, 2, 1, 2, 0, 0);
      case BALANCED -> new ReferenceSearchPlan(4, 8, 3, 3, 2, 2);
      case BEST -> new ReferenceSearchPlan(24, 48, 16, 8, 9, 3);
    };
  }

  boolean repricesBefore(int round) {
    return repricesEvery > 0 && round % repricesEvery == 0;
  }
}
