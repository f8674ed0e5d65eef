package gridless.fit.tube.objective;

/** A node of a tube, and the node of another that is nearest to it. */
public final class Touch {
  public final int node;
  public final Member other;
  public final int otherNode;

  /** In deviations of their mean widths. */
  public final double distance;

  public Touch(Tube tube, int node, Member other) {
    this.node = node;
    this.other = other;
    Widths mean =
        new Widths(
            (tube.widths.lateral + other.tube.widths.lateral) / 2,
            (tube.widths.axial + other.tube.widths.axial) / 2);
    otherNode = other.tube.nearest(tube.nodes[node], mean);
    distance = mean.distance(tube.nodes[node], other.tube.nodes[otherNode]);
  }
}
