package gridless.fit.blasso;

import gridless.image.Spans;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds a spike's neighbours in a time that does not depend on how many spikes there are. */
final class SpikeGrid<A extends Atom<A>> {
  private static final int CELL = 32;

  private final int columns;
  private final List<List<Spike<A>>> cells = new ArrayList<>();

  SpikeGrid(int width, int height) {
    columns = width / CELL + 1;
    for (int i = 0; i < columns * (height / CELL + 1); i++) {
      cells.add(new ArrayList<>());
    }
  }

  void add(Spike<A> spike) {
    visit(spike.patch.spans, cell -> cell.add(spike));
  }

  void remove(Spike<A> spike) {
    visit(spike.patch.spans, cell -> cell.remove(spike));
  }

  List<Spike<A>> around(Spans spans) {
    Set<Spike<A>> found = new LinkedHashSet<>();
    visit(spans, found::addAll);
    return new ArrayList<>(found);
  }

  private void visit(Spans spans, Consumer<List<Spike<A>>> action) {
    for (int run = 0; run < spans.runs(); ) {
      int row = spans.y(run) / CELL;
      int left = Integer.MAX_VALUE;
      int right = -1;
      for (; run < spans.runs() && spans.y(run) / CELL == row; run++) {
        left = Math.min(left, spans.from(run) / CELL);
        right = Math.max(right, (spans.to(run) - 1) / CELL);
      }
      for (int column = left; column <= right; column++) {
        action.accept(cells.get(row * columns + column));
      }
    }
  }
}
