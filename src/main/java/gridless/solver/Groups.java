package gridless.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Tells which spikes must move together, by the cosine between their atoms. */
public final class Groups {
  /** Spikes less alike than this settle quickly by moving in turns. */
  private static final double LOOSE = 0.02;

  private Groups() {}

  /** The fit's other spikes whose cosine with this one is at least {@code least}, closest first. */
  public static <A extends Atom<A>> List<Spike<A>> coupled(
      Fit<A> fit, Spike<A> spike, double least) {
    double squaredNorm = fit.overlap(spike, spike);
    Map<Spike<A>, Double> cosines = new HashMap<>();
    List<Spike<A>> found = new ArrayList<>();
    for (Spike<A> other : fit.around(spike)) {
      double overlap = Math.abs(fit.overlap(spike, other));
      double cosine =
          overlap > 0 ? overlap / Math.sqrt(squaredNorm * fit.overlap(other, other)) : 0;
      if (cosine >= least) {
        cosines.put(other, -cosine);
        found.add(other);
      }
    }
    found.sort(Comparator.comparing(other -> Objects.requireNonNull(cosines.get(other))));
    return found;
  }

  /** Divides the spikes into groups of bounded size, honouring the strongest couplings first. */
  static <A extends Atom<A>> List<List<Spike<A>>> partition(Fit<A> fit, int largest) {
    List<Spike<A>> spikes = fit.spikes();
    List<List<Spike<A>>> groups = new ArrayList<>();
    int[] parent = new int[spikes.size()];
    for (int k = 0; k < parent.length; k++) {
      parent[k] = k;
      groups.add(new ArrayList<>(spikes.subList(k, k + 1)));
    }
    for (Link link : links(fit, spikes)) {
      int a = root(parent, link.first);
      int b = root(parent, link.second);
      if (a != b && size(groups.get(a)) + size(groups.get(b)) <= largest) {
        groups.get(a).addAll(groups.get(b));
        groups.get(b).clear();
        parent[b] = a;
      }
    }
    groups.removeIf(List::isEmpty);
    return groups;
  }

  /** An atom with many parameters counts as several. */
  private static <A extends Atom<A>> int size(List<Spike<A>> group) {
    return group.stream().mapToInt(spike -> 1 + spike.patch.parameters() / 8).sum();
  }

  private static <A extends Atom<A>> List<Link> links(Fit<A> fit, List<Spike<A>> spikes) {
    Map<Spike<A>, Integer> earlier = new HashMap<>();
    double[] norms = new double[spikes.size()];
    List<Link> links = new ArrayList<>();
    for (int k = 0; k < norms.length; k++) {
      Spike<A> spike = spikes.get(k);
      norms[k] = Math.sqrt(fit.overlap(spike, spike));
      for (Spike<A> other : fit.around(spike)) {
        Integer l = earlier.get(other);
        if (l != null) {
          double cosine = Math.abs(fit.overlap(spike, other)) / (norms[k] * norms[l]);
          if (cosine > LOOSE) {
            links.add(new Link(l, k, cosine));
          }
        }
      }
      earlier.put(spike, k);
    }
    links.sort(Comparator.comparingDouble(link -> -link.cosine));
    return links;
  }

  private static int root(int[] parent, int k) {
    return parent[k] == k ? k : root(parent, parent[k]);
  }

  private static final class Link {
    final int first;
    final int second;
    final double cosine;

    Link(int first, int second, double cosine) {
      this.first = first;
      this.second = second;
      this.cosine = cosine;
    }
  }
}
