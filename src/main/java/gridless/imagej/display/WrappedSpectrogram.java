package gridless.imagej.display;

import gridless.signal.Grid;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Lays the picture of a spectrogram out in rows, as lines of text are, with its axes. */
final class WrappedSpectrogram {
  /** The most pixels of a row. */
  private static final int LONGEST = 1600;

  /** The room for the frequency axis on the left, the time axis below, and the other margins. */
  private static final int LEFT = 64;

  private static final int BELOW = 40;
  private static final int MARGIN = 24;
  private static final int TICK = 4;

  /** About this many pixels lie between two ticks along time, and along frequency. */
  private static final int ACROSS = 110;

  private static final int DOWN = 45;

  private final Grid grid;
  private final int zoom;
  private final int height;
  private final Graphics2D pen;

  private WrappedSpectrogram(Grid grid, int zoom, int height, Graphics2D pen) {
    this.grid = grid;
    this.zoom = zoom;
    this.height = height;
    this.pen = pen;
  }

  /** {@code strip} shows the pixels of the grid, enlarged {@code zoom} times. */
  static BufferedImage of(BufferedImage strip, Grid grid, int zoom) {
    int rows = (strip.getWidth() - 1) / LONGEST + 1;
    int length = (strip.getWidth() - 1) / rows + 1;
    int pitch = MARGIN + strip.getHeight() + BELOW;
    BufferedImage page =
        new BufferedImage(LEFT + length + MARGIN, rows * pitch, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = page.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, page.getWidth(), page.getHeight());
    pen.setColor(Color.BLACK);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    pen.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    pen.translate(LEFT, MARGIN);
    WrappedSpectrogram axes = new WrappedSpectrogram(grid, zoom, strip.getHeight(), pen);
    for (int first = 0; first < strip.getWidth(); first += length) {
      int width = Math.min(length, strip.getWidth() - first);
      pen.drawImage(strip.getSubimage(first, 0, width, strip.getHeight()), 0, 0, null);
      axes.time(first, width);
      axes.frequency();
      pen.translate(0, pitch);
    }
    pen.dispose();
    return page;
  }

  private void time(int first, int width) {
    for (BigDecimal tick :
        ticks(
            grid.time(toGrid(first)), grid.time(toGrid(first + width)), width / (double) ACROSS)) {
      int x = toPicture(grid.x(tick.doubleValue())) - first;
      pen.drawLine(x, height, x, height + TICK);
      write(tick.toPlainString(), x, height + 17, 0.5);
    }
    write("Time (s)", width / 2, height + 33, 0.5);
  }

  private void frequency() {
    double top = grid.frequency(toGrid(0));
    double bottom = grid.frequency(toGrid(height));
    int shift = Math.max(Math.abs(top), Math.abs(bottom)) >= 10_000 ? 3 : 0;
    for (BigDecimal tick :
        ticks(Math.min(top, bottom), Math.max(top, bottom), height / (double) DOWN)) {
      int y = toPicture(grid.y(tick.doubleValue()));
      pen.drawLine(-TICK - 1, y, -1, y);
      write(tick.movePointLeft(shift).stripTrailingZeros().toPlainString(), -2 * TICK, y + TICK, 1);
    }
    write(shift > 0 ? "Frequency (kHz)" : "Frequency (Hz)", TICK - LEFT, -2 * TICK, 0);
  }

  private double toGrid(int edge) {
    return edge / (double) zoom - 0.5;
  }

  private int toPicture(double pixel) {
    return (int) (zoom * (pixel + 0.5));
  }

  /** {@code anchor} is the share of the text that lies left of x. */
  private void write(String text, int x, int y, double anchor) {
    pen.drawString(text, x - (int) (anchor * pen.getFontMetrics().stringWidth(text)), y);
  }

  /** The multiples of 1, 2 or 5 times a power of ten within a range; about so many. */
  static List<BigDecimal> ticks(double from, double to, double count) {
    double rough = (to - from) / Math.max(2, count);
    int power = (int) Math.floor(Math.log10(rough));
    double leading = rough / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(leading < 1.5 ? 1 : leading < 3.5 ? 2 : leading < 7.5 ? 5 : 10)
            .scaleByPowerOfTen(power)
            .stripTrailingZeros();
    return LongStream.rangeClosed(
            (long) Math.ceil(from / step.doubleValue()), (long) Math.floor(to / step.doubleValue()))
        .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)))
        .collect(Collectors.toList());
  }
}
