package gridless.fit.blasso;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Tells which spikes must move together, by the cosine between their atoms.
 *
 * @param <A> the kind of atom
 */
public final class Groups<A extends Atom<A>> {
  /** Spikes less alike than this settle quickly by moving in turns. */
  private static final double LOOSE = 0.02;

  final List<List<Spike<A>>> members = new ArrayList<>();

  /** For each group, the others that it would have joined but for their size. */
  private final List<Set<Integer>> linked = new ArrayList<>();

  /** The fit's other spikes whose cosine with this one is at least {@code least}, closest first. */
  public static <A extends Atom<A>> List<Spike<A>> coupled(
      Fit<A> fit, Spike<A> spike, double least) {

    Map<Spike<A>, Double> cosines = new HashMap<>();
    List<Spike<A>> found = new ArrayList<>();
    for (Spike<A> other : fit.around(spike)) {
      double cosine = cosine(fit, spike, other);
      if (cosine >= least) {
        cosines.put(other, -cosine);
        found.add(other);
      }
    }
    found.sort(Comparator.comparing(other -> Objects.requireNonNull(cosines.get(other))));
    return found;
  }

  /** Divides the spikes into groups of bounded size, honouring the strongest couplings first. */
  Groups(Fit<A> fit, int largest) {
    List<Spike<A>> spikes = fit.spikes();
    List<List<Spike<A>>> groups = new ArrayList<>();
    int[] parent = new int[spikes.size()];
    for (int k = 0; k < parent.length; k++) {
      parent[k] = k;
      groups.add(new ArrayList<>(spikes.subList(k, k + 1)));
    }
    List<Link> links = links(fit, spikes);
    for (Link link : links) {
      int a = root(parent, link.first);
      int b = root(parent, link.second);
      if (a != b && groups.get(a).size() + groups.get(b).size() <= largest) {
        groups.get(a).addAll(groups.get(b));
        groups.get(b).clear();
        parent[b] = a;
      }
    }
    int[] numbers = new int[parent.length];
    for (int k = 0; k < parent.length; k++) {
      if (parent[k] == k) {
        numbers[k] = members.size();
        members.add(groups.get(k));
        linked.add(new HashSet<>());
      }
    }
    for (Link link : links) {
      int a = numbers[root(parent, link.first)];
      int b = numbers[root(parent, link.second)];
      linked.get(a).add(b);
      linked.get(b).add(a);
    }
  }

  IntStream linked(int group) {
    return linked.get(group).stream().mapToInt(other -> other);
  }

  private static <A extends Atom<A>> List<Link> links(Fit<A> fit, List<Spike<A>> spikes) {
    Map<Spike<A>, Integer> numbers = Spike.numbered(spikes);
    List<Link> links = new ArrayList<>();
    fit.map(
            spikes,
            spike -> {
              List<Link> own = new ArrayList<>();
              int k = Objects.requireNonNull(numbers.get(spike));
              for (Spike<A> other : fit.around(spike)) {
                int l = numbers.getOrDefault(other, k);
                double cosine = l < k ? cosine(fit, spike, other) : 0;
                if (cosine > LOOSE) {
                  own.add(new Link(l, k, cosine));
                }
              }
              return own;
            })
        .forEach(links::addAll);
    links.sort(Comparator.comparingDouble(link -> -link.cosine));
    return links;
  }

  private static <A extends Atom<A>> double cosine(Fit<A> fit, Spike<A> a, Spike<A> b) {
    double overlap = Math.abs(fit.overlap(a, b));
    return overlap > 0 ? overlap / Math.sqrt(fit.overlap(a, a) * fit.overlap(b, b)) : 0;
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
