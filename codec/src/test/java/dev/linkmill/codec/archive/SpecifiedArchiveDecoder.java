package dev.linkmill.codec.archive;

import static dev.linkmill.codec.block.SpecifiedStream.one;
import static dev.linkmill.codec.block.SpecifiedStream.size;
import static dev.linkmill.codec.block.SpecifiedStream.width;
import static java.lang.Math.abs;
import static java.lang.Math.max;
import static java.lang.Math.min;

import dev.linkmill.codec.block.NodeBlock;
import dev.linkmill.codec.block.SpecifiedStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A plain decoder that follows docs/formats/archive.md, and so holds the stored format still. It
 * keeps that page's names.
 */
final class SpecifiedArchiveDecoder implements SpecifiedStream.Visitor {
  private record Link(int target, int fate, int age, int birth) {}

  private record Entry(int target, int uses, int last, int follower) {}

  private static final class Facts {
    final List<Link> links = new ArrayList<>();
    int degree;
    int head;
    int relation;
    int distance;
    int dropped;
    int guessed;
    int residuals;
    int copies;

    Facts(int all) {
      degree = head = relation = distance = dropped = guessed = residuals = copies = all;
    }
  }

  private static final Facts NONE = new Facts(-1);

  int[][] lists;
  private final Map<String, SpecifiedModel> models = new LinkedHashMap<>();
  private final Map<Integer, Facts> facts = new HashMap<>();
  private final Map<Integer, Entry> targets = new HashMap<>();
  private final Map<Integer, List<Integer>> backlinks = new HashMap<>();
  private final List<Integer> sources = new ArrayList<>();

  /** The latest first, each in a cell of its own; -1 is vacant. */
  private final List<int[]> landmarks = new ArrayList<>();

  /** Pairs of cells: a new landmark, and the one that it replaces. */
  private final List<int[][]> proposals = new ArrayList<>();

  private NodeBlock block;
  private int v;
  private int r;
  private Facts own;
  private int kept;
  private int way;
  private int run;
  private int lastRun;
  private int gap;
  private int lastGap;

  @Override
  public void model(SpecifiedStream stream, int nodeCount) {
    lists = new int[nodeCount][0];
    String kinds =
        "head 6 7 16,run 64 0 1,distance 64 0 16,relation 3 7 11,keep 1 8 16,guess 1 8 13,"
            + "more 1 8 11,first 5 7 15,next 5 7 15,offset 64 5 15,rank 64 5 15,step 64 0 6";
    for (String kind : kinds.split(",", -1)) {
      String[] words = kind.split(" ", -1);
      int[] counts = Arrays.stream(words).skip(1).mapToInt(Integer::parseInt).toArray();
      models.put(words[0], new SpecifiedModel(stream, words[0], counts[0], counts[1], counts[2]));
    }
  }

  @Override
  public void block(SpecifiedStream stream, NodeBlock newBlock) {
    block = newBlock;
    models.values().forEach(model -> model.beginBlock(stream));
    List.of(facts, targets, backlinks).forEach(Map::clear);
    List.of(sources, landmarks).forEach(List::clear);
    int empties = 0;
    for (v = block.firstNode(); v < block.endNode(); v++) {
      if (empties == 16) {
        empties++;
        v += models.get("run").number(block.endNode() - v, back(v)) - 1;
        continue;
      }
      own = new Facts(0);
      head();
      empties = own.head == 0 ? empties + 1 : 0;
      if (own.head != 0) {
        own.relation = r < 0 ? 3 : relation();
        if (own.relation == 0) {
          of(r).links.forEach(link -> own.links.add(copy(link, 3)));
        } else {
          residuals(anchors());
        }
        complete();
      }
    }
  }

  private void head() {
    int previous = source(1);
    int echo = of(previous).distance > 0 ? v - of(previous).distance : -1;
    int parent = back(v) == 0 ? -1 : backlinks.get(v).get(back(v) - 1);
    int place = parent < 0 ? 0 : Arrays.binarySearch(lists[parent], v);
    int sibling =
        place > 0 && lists[parent][place - 1] >= block.firstNode() ? lists[parent][place - 1] : -1;
    List<Integer> four = List.of(previous, echo, sibling, parent);
    int[] p =
        IntStream.range(0, 4)
            .map(
                n ->
                    of(four.get(n)).degree > 0 && four.indexOf(four.get(n)) == n ? four.get(n) : -1)
            .toArray();
    Facts last = of(previous);
    int[] fields = {
      last.head + 1,
      of(echo).head + 1,
      of(sibling).head + 1,
      Math.floorMod(last.relation, 4),
      one(previous == v - 1),
      one(sibling == v - 1),
      size(last.degree + 1, 7)
    };
    int[] properties = {
      v - previous,
      last.degree - of(source(2)).degree,
      last.distance,
      last.degree,
      last.residuals,
      back(v),
      back(v) - back(previous),
      parent < 0 ? -1 : v - parent,
      sibling < 0 ? -1 : v - sibling,
      of(sibling).head,
      of(parent).degree,
      of(echo).head,
      of(p[1]).copies,
      of(p[2]).degree,
      of(p[3]).copies,
      last.head
    };
    own.head = choice("head", fields, properties);
    r = own.head >= 1 && own.head <= 4 ? p[own.head - 1] : -1;
    if (own.head == 5) {
      r = source(2 + models.get("distance").number(sources.size() - 2, properties));
    }
  }

  private int relation() {
    Facts it = of(r);
    int[] fields = {
      own.head,
      it.relation,
      min(back(v), 3),
      sign(back(v) - back(r)),
      size(it.degree, 7),
      size(it.residuals, 3),
      size(it.guessed, 3)
    };
    int[] properties = {
      it.degree,
      it.guessed,
      it.residuals,
      it.dropped,
      of(source(2)).relation,
      back(v),
      back(v) - back(r),
      it.head,
      v - r,
      entry(v).last() - r,
      entry(r).last() - r
    };
    return choice("relation", fields, properties);
  }

  /** Returns them between the two ends of the graph. */
  private List<Link> anchors() {
    Facts it = of(r);
    List<Integer> guessed =
        new ArrayList<>(
            backlinks.getOrDefault(v, List.of()).subList(max(0, back(v) - 64), back(v)));
    guessed.add(v);
    TreeMap<Integer, Link> candidates = new TreeMap<>();
    guessed.forEach(t -> candidates.put(t, new Link(t, 0, -1, 6)));
    it.links.forEach(link -> candidates.put(link.target(), link));
    List<Link> anchors = new ArrayList<>(List.of(new Link(-1, 0, 0, 0)));
    Map<Integer, Integer> same = new HashMap<>();
    int length = size(it.degree + 1, 7) / 2;
    int fresh = it.guessed + it.residuals;
    int keeps = 15;
    int guesses = 0;
    int refused = 0;
    int done = 0;
    for (Link link : candidates.values()) {
      int t = link.target();
      int b = anchors.get(anchors.size() - 1).target();
      int fate = anchors.get(anchors.size() - 1).fate();
      int flag = 1;
      if (link.age() < 0) {
        int left = guessed.size() - guessed.indexOf(t);
        int next = done < it.degree ? lists[r][done] : Integer.MAX_VALUE;
        int[] fields = {
          fate,
          guesses / 4,
          size(v - t, 3),
          size(t - b - 1, 3),
          size(refused, 3),
          size(left - 1, 3),
          length,
          min(it.guessed + 1, 3)
        };
        int[] properties = {
          own.relation,
          it.degree,
          it.guessed - own.guessed,
          guesses,
          refused,
          left,
          own.guessed - own.dropped,
          v - t,
          t - b,
          fate,
          uses(t),
          v - entry(t).last(),
          next - t
        };
        flag = choice("guess", fields, properties);
        guesses = guesses / 2 + 8 * flag;
        own.guessed += flag;
        refused += 1 - flag;
        anchors.add(new Link(t, 2 * flag, 0, 6));
        continue;
      }
      if (own.relation == 3 || (own.relation == 2 && link.age() < 6)) {
        int known = back(v) >= 64 ? guessed.get(0) : block.firstNode();
        int kind = t == v ? 3 : guessed.contains(t) ? 2 : one(t > v || t < known);
        int[] fields = {
          link.age(),
          fate,
          kind,
          one(t == b + 1),
          same.getOrDefault(link.age(), 1),
          size(abs(t - v), 6) / 2,
          length,
          size(fresh, 3)
        };
        int[] properties = {
          own.head,
          it.degree,
          fresh,
          keeps,
          own.dropped,
          it.degree - done,
          link.age(),
          link.birth(),
          t - v,
          t - r,
          t - b,
          uses(t),
          v - entry(t).last(),
          abs(uses(t) - uses(b)),
          kind,
          fate
        };
        flag = choice("keep", fields, properties);
        keeps = keeps / 2 + 8 * flag;
        same.put(link.age(), flag);
        own.dropped += 1 - flag;
      }
      anchors.add(copy(link, 1 + 2 * flag));
      done++;
    }
    kept = done - own.dropped;
    anchors.add(new Link(lists.length, 0, 0, 0));
    return anchors;
  }

  private void residuals(List<Link> anchors) {
    way = run = lastRun = gap = lastGap = 0;
    boolean asks = true;
    boolean open = true;
    for (int slot = 0; slot < anchors.size() - 1; slot++) {
      int ahead = anchors.size() - 2 - slot;
      open = open && (!asks || more(anchors.get(slot).target(), ahead));
      asks = open && slot(anchors.get(slot), anchors.get(slot + 1), ahead) > 0;
      if (anchors.get(slot + 1).fate() >= 2) {
        own.links.add(anchors.get(slot + 1));
      }
    }
  }

  private boolean more(int low, int ahead) {
    int expected = of(r).residuals - own.residuals;
    int[] fields = {
      one(own.residuals > 0),
      sign(growth()),
      min(ahead, 3),
      one(low >= v),
      size(kept, 7),
      sign(expected),
      min(own.dropped, 3),
      min(back(v), 3)
    };
    int[] properties = {
      own.residuals,
      kept,
      own.dropped,
      own.guessed,
      growth(),
      expected,
      ahead,
      own.head,
      low - v,
      back(v),
      of(source(1)).residuals
    };
    return choice("more", fields, properties) == 1;
  }

  private int slot(Link lowAnchor, Link highAnchor, int ahead) {
    int high = highAnchor.target();
    int found = 0;
    for (int low = lowAnchor.target(); high - low > 1; found++) {
      int room = high - low - 1;
      int side = one(high >= v) + one(low >= v) + one(low > v);
      int f = entry(low).follower();
      int lead = one(f > low) + one(f > low + 1) + one(f >= high);
      int[] common = {
        room,
        low - v,
        high - v,
        ahead,
        growth(),
        kept,
        way,
        gap,
        f < high ? max(f - low, 0) : -1,
        uses(low),
        uses(low + 1) - uses(low)
      };
      int[] properties =
          found == 0
              ? join(
                  common,
                  -1 - lowAnchor.fate(),
                  uses(high - 1),
                  highAnchor.fate(),
                  highAnchor.age())
              : join(common, found, lastGap, uses(f) - uses(low), run - lastRun);
      int[] first = {
        size(room, 14) / 2,
        side,
        min(ahead, 3),
        lowAnchor.fate(),
        highAnchor.fate(),
        sign(growth()),
        lead
      };
      int[] next = {
        size(run, 7),
        size(room, 14) / 2,
        way,
        one(low > v),
        sign(growth()),
        lead,
        sign(uses(low + 1) - uses(low))
      };
      int chosen =
          found == 0 ? choice("first", first, properties) : choice("next", next, properties);
      if (chosen == 0) {
        break;
      }
      int[] fields = {size(room, 15), one(chosen == 4), side, min(found, 3), size(gap, 14) / 2};
      int residual =
          chosen == 1
              ? low + 1
              : chosen == 2 ? f : far(chosen, low, high, join(fields, properties));
      if (chosen == 1) {
        run++;
      } else {
        lastRun = run;
        run = 0;
        lastGap = gap;
        gap = residual - low;
      }
      way = chosen;
      own.links.add(new Link(residual, 0, 0, way));
      own.residuals++;
      low = residual;
    }
    return found;
  }

  private int far(int chosen, int low, int high, int[] inputs) {
    if (chosen == 5) {
      int rank = models.get("rank").number(511, inputs);
      int[] cell = landmarks.stream().filter(at -> at[0] > low && at[0] < high).toList().get(rank);
      int k = cell[0];
      int step =
          models
              .get("step")
              .number(
                  Integer.MAX_VALUE,
                  rank,
                  uses(k),
                  v - entry(k).last(),
                  k - v,
                  uses(k + 1),
                  min(k - low, high - k));
      int residual = step % 2 == 0 ? k - step / 2 : k + (step + 1) / 2;
      proposals.add(new int[][] {{residual}, step == 0 ? cell : new int[1]});
      return residual;
    }
    int m = (high - low - 2) / ((chosen == 3 ? high == lists.length : low == -1) ? 1 : 2);
    int offset = models.get("offset").number(chosen == 3 ? max(0, m - 1) : m, inputs);
    int residual = chosen == 3 ? low + 2 + offset : high - 1 - offset;
    if (offset > 8) {
      proposals.add(new int[][] {{residual}, new int[1]});
    }
    return residual;
  }

  private void complete() {
    lists[v] = own.links.stream().mapToInt(Link::target).toArray();
    own.degree = lists[v].length;
    if (r >= 0) {
      own.distance = v - r;
      of(r).copies++;
    }
    for (int place = 0; place < own.degree; place++) {
      int t = lists[v][place];
      if (own.links.get(place).age() < 6) {
        targets.put(
            entryOf(t),
            new Entry(t, uses(t) + 1, v, place + 1 < own.degree ? lists[v][place + 1] : -1));
        if (t > v && t < block.endNode()) {
          backlinks.computeIfAbsent(t, node -> new ArrayList<>()).add(v);
        }
      }
    }
    for (int[][] proposal : proposals.subList(0, min(16, proposals.size()))) {
      proposal[1][0] = -1;
      landmarks.add(0, proposal[0]);
    }
    landmarks.subList(min(512, landmarks.size()), landmarks.size()).clear();
    proposals.clear();
    facts.put(v, own);
    sources.add(v);
  }

  private int choice(String kind, int[] fields, int[] properties) {
    return models.get(kind).choice(join(fields, properties));
  }

  private Facts of(int node) {
    return node < 0 ? NONE : facts.getOrDefault(node, new Facts(0));
  }

  private int source(int steps) {
    return steps <= sources.size() ? sources.get(sources.size() - steps) : -1;
  }

  private int back(int node) {
    return backlinks.getOrDefault(node, List.of()).size();
  }

  private int entryOf(int target) {
    return Math.floorMod(target, 1 << min(15, width(block.linkCount()) + 1));
  }

  private Entry entry(int target) {
    Entry entry = targets.get(entryOf(target));
    return entry != null && entry.target() == target ? entry : new Entry(target, 0, -1, -1);
  }

  private int uses(int target) {
    return entry(target).uses();
  }

  private int growth() {
    return own.guessed + own.residuals - own.dropped;
  }

  private static Link copy(Link link, int fate) {
    return new Link(link.target(), fate, min(link.age() + 1, 15), link.birth());
  }

  private static int sign(int value) {
    return Integer.signum(value) + 1;
  }

  private static int[] join(int[] first, int... rest) {
    int[] joined = Arrays.copyOf(first, first.length + rest.length);
    System.arraycopy(rest, 0, joined, first.length, rest.length);
    return joined;
  }
}
