package dev.linkmill.testkit.models;

import java.util.List;
import java.util.SplittableRandom;

/**
 * A random graph model of chapter 6 of Versari's thesis. An edge is stored once, as a link from the
 * later node to the earlier, and nodes keep their numbers, so a format has to code exactly what the
 * model has drawn.
 */
public interface RandomModel {
  /** The model and its parameters, but for the number of nodes. */
  String name();

  SampledGraph draw(SplittableRandom random);

  /** One of each model, with about eight links a node. */
  static List<RandomModel> all(int nodes) {
    int degree = 8;
    double chance = 2.0 * degree / nodes;
    int communities = Math.max(1, nodes / 200);
    return List.of(
        new BlockModel(nodes, 1, chance, chance),
        new FixedEdges(nodes, nodes * degree),
        new BlockModel(nodes, communities, 0.9 * chance * communities, 0.1 * chance),
        new UniformAttachment(nodes, degree),
        new CopyModel(nodes, degree, 0.5),
        new PreferentialAttachment(nodes, degree),
        new SimplifiedCopy(nodes, degree, SimplifiedCopy.Numbering.ARRIVAL),
        new SimplifiedCopy(nodes, degree, SimplifiedCopy.Numbering.POSITION));
  }
}
