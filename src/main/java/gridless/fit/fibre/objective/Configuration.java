package gridless.fit.fibre.objective;

import gridless.fit.fibre.objective.NodeGrid.Place;
import gridless.fit.search.State;
import gridless.image.Bins;
import gridless.image.CoarseImage;
import gridless.image.Filters;
import gridless.image.Plane;
import gridless.model.Fibre;
import gridless.model.Sample;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The solver's state: the fibres, and what they and the background leave of the plane. */
public final class Configuration implements State<Component> {
  /**
   * In pixels. Tasks in neighbouring cells may share pixels; that wastes work, but does no harm.
   */
  private static final int CELL = 12;

  public final Plane plane;

  /** Missing pixels hold a meaningless finite number, at weight 0. */
  public final float[] residual;

  private final Map<Integer, Component> components = new HashMap<>();
  private final NodeGrid nodes;
  private final NodeGrid ends;
  private Objective objective;
  private double[] sums = new double[0];
  private int nextId;

  /** Without fibres. */
  public Configuration(Plane plane, float[] background, Objective objective) {
    this.plane = plane;
    this.objective = objective;
    residual = plane.buffers.take();
    // Each cell is about as wide as the usual search.
    nodes = new NodeGrid(plane.width, plane.height, 10);
    ends = new NodeGrid(plane.width, plane.height, 32);
    reset(background, objective);
  }

  /** Begins a pass. The fibres' penalties are out of date until each has been fitted again. */
  public void reset(float[] background, Objective changed) {
    objective = changed;
    subtractFibres(residual);
    Vectors.subtract(residual, background);
    Filters.zeroed(residual);
    sums = objective.weights.offset.project(objective.weights.values, residual);
  }

  /** The sums S of the residual at the knots of the {@link LocalOffset}. */
  double[] sums() {
    return sums;
  }

  /** The residual less its local offset. */
  public float levelled(int x, int y) {
    return residual[y * plane.width + x] - objective.weights.offset.at(sums, x, y);
  }

  /** Puts the same fibres, as they are under a new objective, in the place of the old ones. */
  public void renew(List<Component> renewed) {
    components().forEach(component -> index(component, NodeGrid::remove));
    for (Component component : renewed) {
      components.put(component.id, component);
      index(component, NodeGrid::add);
    }
  }

  /** The same with the background as it is. */
  public void reset(Objective changed) {
    objective = changed;
  }

  /**
   * Ends a pass and frees its memory. Until the next begins, only the fibres can be read.
   *
   * @return the plane less the fibres, which holds until then
   */
  public Plane endPass() {
    plane.buffers.release(objective.weights.values);
    plane.buffers.release(objective.weights.clutter);
    objective = objective.emptied();
    return subtractFibres(residual);
  }

  /** Writes the plane less the fibres into an image. */
  private Plane subtractFibres(float[] image) {
    System.arraycopy(plane.values, 0, image, 0, image.length);
    components().forEach(c -> c.addTo(image, -1));
    return plane.with(image);
  }

  public Objective objective() {
    return objective;
  }

  /** The objective's value. */
  public double cost() {
    return misfit(new CoarseImage(new Bins(plane.width, plane.height, 1), objective.weights.values))
        - objective.weights.offset.gain(sums)
        + components().stream().mapToDouble(c -> c.penalty).sum();
  }

  /** Half the residual's χ² under a weight for each block. */
  public double misfit(CoarseImage weights) {
    float[] squares = CoarseImage.meanSquares(weights.bins, residual).values;
    double sum = 0;
    for (int i = 0; i < squares.length; i++) {
      sum += weights.values[i] * (double) squares[i] * weights.bins.area(i);
    }
    return sum / 2;
  }

  /** The sum of the fibres. */
  public float[] model() {
    float[] model = plane.buffers.filledWith(0);
    components().forEach(c -> c.addTo(model, 1));
    return model;
  }

  /** The plane less the fibres. */
  public Plane backdrop() {
    return subtractFibres(plane.buffers.take());
  }

  /** In the order of their identities. */
  public List<Component> components() {
    List<Component> all = new ArrayList<>(components.values());
    all.sort(Comparator.comparingInt(component -> component.id));
    return all;
  }

  public int count() {
    return components.size();
  }

  @Override
  public int id(Component component) {
    return component.id;
  }

  @Override
  public double objectCost() {
    return objective.objectCost;
  }

  @Override
  public List<Component> touching(Component component) {
    return Contact.along(this, component).stream()
        .map(contact -> contact.other)
        .collect(Collectors.toList());
  }

  @Override
  public int[] cells(Component component) {
    return cellsOf(component.fibre);
  }

  public int[] cellsOf(Fibre fibre) {
    int[] cells = new int[fibre.nodes()];
    for (int k = 0; k < cells.length; k++) {
      int pixel = plane.nearest(fibre.centreline.x(k), fibre.centreline.y(k));
      cells[k] = pixel / plane.width / CELL * (plane.width / CELL + 1) + pixel % plane.width / CELL;
    }
    return cells;
  }

  @Override
  public Optional<Component> find(int id) {
    return Optional.ofNullable(components.get(id));
  }

  @Override
  public boolean holds(Component component) {
    return components.get(component.id) == component;
  }

  /** The nearest node of each fibre that passes within a distance. */
  public List<Place> near(Sample point, double distance) {
    List<Place> nearest = new ArrayList<>();
    for (Place place : nodes.within(point, distance)) {
      int k = 0;
      while (k < nearest.size() && nearest.get(k).component != place.component) {
        k++;
      }
      if (k == nearest.size()) {
        nearest.add(place);
      } else if (place.distance(point) < nearest.get(k).distance(point)) {
        nearest.set(k, place);
      }
    }
    return nearest;
  }

  /** The fibres that pass within so many σ of some points, each with how many of them it does. */
  public Map<Component, Integer> passing(List<Sample> points, double sigmas) {
    Map<Component, Integer> counts = new LinkedHashMap<>();
    for (Sample point : points) {
      near(point, sigmas * point.sigma)
          .forEach(place -> counts.merge(place.component, 1, Integer::sum));
    }
    return counts;
  }

  public List<Place> endsNear(Sample point, double distance) {
    return ends.within(point, distance);
  }

  @Override
  public Optional<List<Component>> replace(List<Component> out, List<Component> in, double limit) {
    if (!(exchange(out, in) < limit)) {
      exchange(in, out);
      return Optional.empty();
    }
    for (Component component : out) {
      components.remove(component.id);
      index(component, NodeGrid::remove);
    }
    List<Component> numbered = new ArrayList<>();
    for (Component given : in) {
      Component component = given.id == Component.NEW ? given.numbered(nextId) : given;
      nextId = Math.max(nextId, component.id + 1);
      components.put(component.id, component);
      index(component, NodeGrid::add);
      numbered.add(component);
    }
    return Optional.of(numbered);
  }

  private double exchange(List<Component> out, List<Component> in) {
    double change = 0;
    for (Component component : out) {
      change += component.addTo(residual, 1, objective.weights.values) - component.penalty;
      change += component.projection.addTo(sums, 1, objective.weights.offset.gains);
    }
    for (Component component : in) {
      change += component.addTo(residual, -1, objective.weights.values) + component.penalty;
      change += component.projection.addTo(sums, -1, objective.weights.offset.gains);
    }
    return change;
  }

  private interface Indexing {
    void apply(NodeGrid grid, Component component, double along);
  }

  private void index(Component component, Indexing action) {
    action.apply(ends, component, component.fibre.start);
    action.apply(ends, component, component.fibre.end);
    for (int k = 0; k < component.fibre.nodes(); k++) {
      action.apply(
          nodes, component, Math.max(component.fibre.start, Math.min(component.fibre.end, k)));
    }
  }
}
