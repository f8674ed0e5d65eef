package gridless.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a {@link Graph}. Each filament is divided at its <i>stops</i>: its ends, and where others
 * end on it. The stops that belong together become one node.
 */
final class GraphBuilder {
  /** Stops within this many radii of each other along a filament are one. */
  private static final double SAME = 2;

  /** An end touches what is within this many of its radii. */
  private static final double TOUCHING = 3;

  /** A filament that passes within this share of a soma's radius of its centre does so too. */
  static final double CENTRAL = 0.6;

  /** A loop of fewer radii than this has no hole. */
  private static final double SHORTEST_LOOP = 4 * Math.PI;

  /** A contact has this share of its filament's strength, and a dark gap less. */
  private static final double CONTACT = 0.8;

  private final List<Strand> strands;
  private final List<Soma> somata;

  /**
   * For each strand, the numbers of its stops by their points. The somata have the first numbers.
   */
  private final List<TreeMap<Integer, Integer>> stops = new ArrayList<>();

  /** Where each stop is, and the stops that lie within a filament. */
  private final List<double[]> positions = new ArrayList<>();

  private final BitSet inner = new BitSet();
  private final BitSet border = new BitSet();

  /** The pairs of stops that belong together. */
  private final List<int[]> pairs = new ArrayList<>();

  /** By the stop of an end: the share of its strength that its link has. */
  private final Map<Integer, Double> links = new HashMap<>();

  /** From stop to stop: the further links of ends that have one already. */
  private final List<Graph.Edge> bridges = new ArrayList<>();

  GraphBuilder(List<Strand> strands, List<End> ends, List<Soma> somata) {
    this.strands = strands;
    this.somata = somata;
    somata.forEach(soma -> positions.add(soma.centre));
    for (int s = 0; s < strands.size(); s++) {
      stops.add(new TreeMap<>());
      int first = stop(s, 0);
      int last = stop(s, strands.get(s).last());
      if (strands.get(s).closed) {
        pairs.add(new int[] {first, last});
        inner.set(first);
      }
      for (int k = 0; k < somata.size(); k++) {
        attach(s, k);
      }
    }
    ends.forEach(this::link);
  }

  private int stop(int strand, int point) {
    return stops
        .get(strand)
        .computeIfAbsent(
            point,
            none -> {
              inner.set(positions.size(), point % strands.get(strand).last() != 0);
              positions.add(strands.get(strand).places.get(point).at);
              return positions.size() - 1;
            });
  }

  /** The same, unless there is one close by already. */
  private int stopNear(int strand, int point) {
    List<Place> places = strands.get(strand).places;
    Place place = places.get(point);
    return stop(
        strand,
        Stream.of(stops.get(strand).floorKey(point), stops.get(strand).ceilingKey(point))
            .filter(
                k ->
                    Place.length(places.subList(Math.min(k, point), Math.max(k, point) + 1))
                        < SAME * place.radius)
            .min(Comparator.comparingInt(k -> Math.abs(k - point)))
            .orElse(point));
  }

  /** Gives a soma the stretches of a filament that end in it or run through its middle. */
  private void attach(int strand, int index) {
    Soma soma = somata.get(index);
    List<Place> places = strands.get(strand).places;
    int last = places.size() - 1;
    if (soma.distance(places.get(0).at)
        > places.size() * 2 * places.get(0).distance(places.get(1))
            + TOUCHING * places.get(0).radius) {
      return;
    }
    for (int from = 0; from <= last; from++) {
      int to = from;
      boolean central = false;
      for (;
          to <= last
              && soma.distance(places.get(to).at)
                  < (to % last == 0 ? TOUCHING * places.get(to).radius : 0);
          to++) {
        central |= soma.distance(places.get(to).at) < (CENTRAL - 1) * soma.radius;
      }
      if (to > from && (central || from == 0 || to > last)) {
        pairs.add(new int[] {index, stop(strand, from)});
        pairs.add(new int[] {index, stop(strand, to - 1)});
      }
      from = to;
    }
  }

  private void link(End end) {
    Strand strand = strands.get(end.filament);
    int tip = strand.nearest(end.from, k -> k % strand.last() == 0);
    int own = stop(end.filament, tip);

    if (end.kind == End.Kind.BORDER) {
      border.set(own);
      return;
    }
    double radius = strand.places.get(tip).radius;
    int target;
    if (end.kind == End.Kind.SOMA) {
      target =
          IntStream.range(0, somata.size())
              .filter(k -> somata.get(k).distance(end.to) < radius)
              .findFirst()
              .orElse(-1);
    } else {
      // A filament that ends on itself does so well before that end.
      double before =
          SHORTEST_LOOP * radius / strand.places.get(0).distance(strand.places.get(1)) / 2;
      int point =
          strands
              .get(end.other)
              .nearest(end.to, k -> end.other != end.filament || Math.abs(k - tip) > before);
      target = point < 0 ? -1 : stopNear(end.other, point);
    }
    double share = CONTACT / (1 + Math.max(0, end.gap() / radius / TOUCHING - 1) * (1 - end.light));
    if (target >= 0 && links.putIfAbsent(own, share) == null) {
      pairs.add(new int[] {target, own});
    } else if (target >= 0) {
      Place place = strand.places.get(tip);
      bridges.add(
          new Graph.Edge(
              own,
              target,
              Arrays.asList(
                  place, new Place(end.to, radius, share * place.strength, end.filament))));
    }
  }

  Graph build() {
    Partition together = new Partition(positions.size());
    pairs.forEach(pair -> together.join(pair[0], pair[1]));
    // Two somata that one stop belongs to stay two.
    IntUnaryOperator nodeOf = stop -> stop < somata.size() ? stop : together.find(stop);
    double[][] centres = centres(nodeOf);
    List<Graph.Edge> edges = new ArrayList<>();
    for (int s = 0; s < strands.size(); s++) {
      Map.Entry<Integer, Integer> before = null;
      for (Map.Entry<Integer, Integer> stop : stops.get(s).entrySet()) {
        if (before != null) {
          int from = nodeOf.applyAsInt(before.getValue());
          int to = nodeOf.applyAsInt(stop.getValue());
          List<Place> places =
              new ArrayList<>(strands.get(s).places.subList(before.getKey(), stop.getKey() + 1));
          if (!isHidden(from, to, places)) {
            lead(places, stop.getValue(), to, centres);
            Collections.reverse(places);
            lead(places, before.getValue(), from, centres);
            Collections.reverse(places);
            edges.add(new Graph.Edge(from, to, places));
          }
        }
        before = stop;
      }
    }
    for (Graph.Edge bridge : bridges) {
      int from = nodeOf.applyAsInt(bridge.from);
      int to = nodeOf.applyAsInt(bridge.to);
      if (from != to) {
        edges.add(
            new Graph.Edge(
                from,
                to,
                Arrays.asList(
                    bridge.places.get(0).at(meeting(from, centres, bridge.places.get(0))),
                    bridge.places.get(1).at(meeting(to, centres, bridge.places.get(1))))));
      }
    }
    BitSet cut = new BitSet();
    border.stream().forEach(stop -> cut.set(nodeOf.applyAsInt(stop)));
    return new Chains(edges, centres, somata, cut).graph();
  }

  /** By node: the mean of the stops that lie within filaments, or else of the ends. */
  private double[][] centres(IntUnaryOperator nodeOf) {
    double[][] centres = positions.toArray(new double[0][]);
    IntStream.range(somata.size(), centres.length)
        .boxed()
        .collect(Collectors.groupingBy(nodeOf::applyAsInt))
        .forEach(
            (node, own) -> {
              if (node >= somata.size()) {
                List<Integer> chosen = own.stream().filter(inner::get).collect(Collectors.toList());
                List<Integer> used = chosen.isEmpty() ? own : chosen;
                centres[node] =
                    IntStream.range(0, centres[node].length)
                        .mapToDouble(
                            d ->
                                used.stream()
                                    .mapToDouble(stop -> positions.get(stop)[d])
                                    .average()
                                    .orElse(0))
                        .toArray();
              }
            });
    return centres;
  }

  /** Whether a stretch lies in a soma, or comes back to its node without enclosing anything. */
  private boolean isHidden(int from, int to, List<Place> places) {
    Place middle = places.get(places.size() / 2);
    return from == to
        && (Place.length(places) < SHORTEST_LOOP * middle.radius
            || (from < somata.size()
                && somata.get(from).distance(middle.at) < TOUCHING * middle.radius));
  }

  /** Where an edge that comes from a place ends at a node. */
  private double[] meeting(int node, double[][] centres, Place from) {
    return node < somata.size() ? somata.get(node).nearest(from.at) : centres[node];
  }

  /** Leads the last of some places to its node, from where it comes closest to that. */
  private void lead(List<Place> places, int stop, int node, double[][] centres) {
    Place last = places.get(places.size() - 1);
    double[] target = meeting(node, centres, last);
    Place end =
        new Place(
            target, last.radius, last.strength * links.getOrDefault(stop, 1.0), last.filament);
    while (places.size() > 1
        && (end.distance(places.get(places.size() - 2))
                < end.distance(places.get(places.size() - 1))
            || end.distance(places.get(places.size() - 1)) < 1e-6 * last.radius)) {
      places.remove(places.size() - 1);
    }
    places.add(end);
  }
}
