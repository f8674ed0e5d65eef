package gridless.fibre;

import gridless.image.Stats;
import gridless.model.Sample;
import java.util.ArrayList;
import java.util.List;

/** Finds the fibres near a point, in a time that does not depend on how many there are in all. */
final class NodeGrid {
  /** The side of a cell, in pixels. */
  private final int cell;

  private final int columns;
  private final int rows;
  private final List<List<Place>> cells = new ArrayList<>();

  /** A place along a fibre. */
  static final class Place {
    final Component component;
    final double along;
    final double x;
    final double y;

    Place(Component component, double along) {
      this.component = component;
      this.along = along;
      x = component.fibre.centreline.x(along);
      y = component.fibre.centreline.y(along);
    }

    double distance(Sample point) {
      return Math.sqrt((x - point.x) * (x - point.x) + (y - point.y) * (y - point.y));
    }
  }

  NodeGrid(int width, int height, int cell) {
    this.cell = cell;
    columns = width / cell + 1;
    rows = height / cell + 1;
    for (int i = 0; i < columns * rows; i++) {
      cells.add(new ArrayList<>(0));
    }
  }

  void add(Component component, double along) {
    Place place = new Place(component, along);
    cell(place.x, place.y).add(place);
  }

  /** Removes that place, and all others of the same fibre in its cell. */
  void remove(Component component, double along) {
    cell(component.fibre.centreline.x(along), component.fibre.centreline.y(along))
        .removeIf(place -> place.component == component);
  }

  /** All places within a distance. */
  List<Place> within(Sample point, double distance) {
    List<Place> found = new ArrayList<>();
    for (int row = index(point.y - distance, rows); row <= index(point.y + distance, rows); row++) {
      for (int column = index(point.x - distance, columns);
          column <= index(point.x + distance, columns);
          column++) {
        for (Place place : cells.get(row * columns + column)) {
          double dx = place.x - point.x;
          double dy = place.y - point.y;
          if (dx * dx + dy * dy <= distance * distance) {
            found.add(place);
          }
        }
      }
    }
    return found;
  }

  private List<Place> cell(double x, double y) {
    return cells.get(index(y, rows) * columns + index(x, columns));
  }

  private int index(double coordinate, int count) {
    return (int) Stats.clamp(coordinate / cell, 0, count - 1);
  }
}
