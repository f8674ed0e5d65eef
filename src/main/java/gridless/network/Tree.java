package gridless.network;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Points that each have a parent before them, but for the first, which is the root. */
public final class Tree {
  public final Graph.Node root;

  /** The index of its component. */
  public final int component;

  public final List<Point> points = new ArrayList<>();
  int clipped;

  /** A point, and the step to it. */
  public static final class Point {
    public final double[] at;
    public final double radius;

    /** The index of the point before it; -1 for the root. */
    public final int parent;

    /** 1 from the root to the first branch point, and 1 more after each. */
    public final int order;

    /**
     * The length of the step, and of the way from the root. Neither counts the inside of a soma.
     */
    private final double step;

    private final double way;
    private int children;

    private Point(double[] at, double radius, int parent, int order, double step, double way) {
      this.at = at;
      this.radius = radius;
      this.parent = parent;
      this.order = order;
      this.step = step;
      this.way = way;
    }
  }

  Tree(Graph.Node root, int component) {
    this.root = root;
    this.component = component;
    points.add(new Point(root.at, root.radius, -1, 0, 0, 0));
  }

  public boolean hasSoma() {
    return root.kind == Graph.Kind.SOMA;
  }

  /**
   * Adds a branch to a point, which is its first place unless that is a soma. Returns its last
   * point.
   */
  int add(int parent, List<Place> places, int order) {
    if (points.get(0).radius == 0) {
      points.set(0, new Point(root.at, places.get(0).radius, -1, 0, 0, 0));
    }
    int last = parent;
    for (Place place : places.subList(parent == 0 && hasSoma() ? 0 : 1, places.size())) {
      Point before = points.get(last);
      double step = last == 0 && hasSoma() ? 0 : MathArrays.distance(before.at, place.at);
      before.children++;
      points.add(new Point(place.at, place.radius, last, order, step, before.way + step));
      last = points.size() - 1;
    }
    return last;
  }

  public double length() {
    return points.stream().mapToDouble(point -> point.step).sum();
  }

  /** The stretches from each branch point, or the root, to the next or to a tip. */
  public List<List<Point>> branches() {
    List<List<Point>> branches = new ArrayList<>();
    for (int k = 1; k < points.size(); k++) {
      Point parent = points.get(points.get(k).parent);
      if (parent.children > 1 || parent.parent < 0) {
        branches.add(
            new ArrayList<>(
                parent.parent < 0 && hasSoma()
                    ? Collections.emptyList()
                    : Collections.singletonList(parent)));
      }
      branches.get(branches.size() - 1).add(points.get(k));
    }
    return branches;
  }

  /** The branches that leave the root. */
  public int stems() {
    return points.get(0).children;
  }

  public int branchPoints() {
    return (int) points.stream().skip(1).filter(point -> point.children > 1).count();
  }

  public int tips() {
    return (int) points.stream().skip(1).filter(point -> point.children == 0).count();
  }

  /** The tips at which the image or its data end. */
  public int clippedTips() {
    return clipped;
  }

  public int highestOrder() {
    return points.stream().mapToInt(point -> point.order).max().orElse(0);
  }

  /** From the root to the tip that is furthest along the tree. */
  public double longestPath() {
    return points.stream().mapToDouble(point -> point.way).max().orElse(0);
  }

  /**
   * How often it crosses the spheres about its root whose radii are 1, 2, 3, ... steps, up to the
   * first beyond it.
   */
  public int[] sholl(double step) {
    int[] shells =
        points.stream()
            .mapToInt(point -> (int) (MathArrays.distance(point.at, root.at) / step))
            .toArray();
    int[] crossings = new int[IntStream.of(shells).max().orElse(0) + 1];
    for (int k = 1; k < shells.length; k++) {
      int before = shells[points.get(k).parent];
      for (int shell = Math.min(before, shells[k]); shell < Math.max(before, shells[k]); shell++) {
        crossings[shell]++;
      }
    }
    return crossings;
  }
}
