package gridless.io;

import gridless.network.Tree;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Writes trees in the SWC format: a line for each point, with its number, type, x, y, z, radius and
 * parent.
 */
public final class Swc {
  /** The types of a soma, and of a neurite that may be an axon or a dendrite. */
  private static final int SOMA = 1;

  private static final int UNDEFINED = 0;

  private final Writer text;
  private int written;

  /** Begins a file whose lengths have this unit. */
  public Swc(OutputStream stream, String unit) throws IOException {
    text = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    text.write(
        "# Gridless Lines; unit: "
            + unit.replace('\u00b5', 'u').replaceAll("[^ -~]", "?")
            + "\n# number type x y z radius parent\n");
    text.flush();
  }

  /** Adds trees, with the z that a function gives for the coordinates of each point. */
  public void write(List<Tree> trees, ToDoubleFunction<double[]> z) throws IOException {
    for (Tree tree : trees) {
      int first = written + 1;
      for (Tree.Point point : tree.points) {
        text.write(
            ++written
                + " "
                + (point.parent < 0 && tree.hasSoma() ? SOMA : UNDEFINED)
                + " "
                + (float) point.at[0]
                + " "
                + (float) point.at[1]
                + " "
                + (float) z.applyAsDouble(point.at)
                + " "
                + (float) point.radius
                + " "
                + (point.parent < 0 ? -1 : first + point.parent)
                + "\n");
      }
    }
    text.flush();
  }
}
