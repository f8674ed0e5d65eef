package gridless.fit.fibre.objective;

import gridless.model.Sample;
import gridless.numeric.Stats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the fibres near a point, in a time that does not depend on how many there are in all. */
public final class NodeGrid {
  /** The side of a cell, in pixels. */
  private final int cell;

  private final int columns;
  private final int rows;
  private final Cell[] cells;

  /** Its places' coordinates lie side by side, so that a search reads only those that it finds. */
  private static final class Cell {
    private static final Place[] NO_PLACES = {};
    private static final float[] NO_POINTS = {};

    Place[] places = NO_PLACES;
    float[] points = NO_POINTS;
    int size;

    void add(Place place) {
      if (size == places.length) {
        places = Arrays.copyOf(places, size + size / 2 + 4);
        points = Arrays.copyOf(points, 2 * places.length);
      }
      points[2 * size] = (float) place.x;
      points[2 * size + 1] = (float) place.y;
      places[size++] = place;
    }

    void remove(Component component) {
      int before = size;
      size = 0;
      for (int k = 0; k < before; k++) {
        if (places[k].component != component) {
          add(places[k]);
        }
      }
      Arrays.fill(places, size, before, null);
    }

    void collect(Sample point, double distance, List<Place> found) {
      for (int k = 0; k < size; k++) {
        double dx = points[2 * k] - point.x;
        double dy = points[2 * k + 1] - point.y;
        if (dx * dx + dy * dy <= distance * distance) {
          found.add(places[k]);
        }
      }
    }
  }

  /** A place along a fibre. */
  public static final class Place {
    public final Component component;
    public final double along;
    public final double x;
    public final double y;

    Place(Component component, double along) {
      this.component = component;
      this.along = along;
      x = component.fibre.centreline.x(along);
      y = component.fibre.centreline.y(along);
    }

    public double distance(Sample point) {
      return Math.sqrt((x - point.x) * (x - point.x) + (y - point.y) * (y - point.y));
    }
  }

  NodeGrid(int width, int height, int cell) {
    this.cell = cell;
    columns = width / cell + 1;
    rows = height / cell + 1;
    cells = new Cell[columns * rows];
    Arrays.setAll(cells, i -> new Cell());
  }

  void add(Component component, double along) {
    Place place = new Place(component, along);
    cell(place.x, place.y).add(place);
  }

  /** Removes that place, and all others of the same fibre in its cell. */
  void remove(Component component, double along) {
    cell(component.fibre.centreline.x(along), component.fibre.centreline.y(along))
        .remove(component);
  }

  /** All places within a distance. */
  List<Place> within(Sample point, double distance) {
    List<Place> found = new ArrayList<>();
    int left = index(point.x - distance, columns);
    int right = index(point.x + distance, columns);
    int bottom = index(point.y + distance, rows);
    for (int row = index(point.y - distance, rows); row <= bottom; row++) {
      for (int column = left; column <= right; column++) {
        cells[row * columns + column].collect(point, distance, found);
      }
    }
    return found;
  }

  private Cell cell(double x, double y) {
    return cells[index(y, rows) * columns + index(x, columns)];
  }

  private int index(double coordinate, int count) {
    return (int) Stats.clamp(coordinate / cell, 0, count - 1);
  }
}
