package gridless.model;

/** The band beside one edge of a polyline, between the normals at its two nodes. */
final class Quadrilateral {
  private final double x1;
  private final double y1;
  private final double x2;
  private final double y2;
  private final double[] first;
  private final double[] second;

  Quadrilateral(double x1, double y1, double[] first, double x2, double y2, double[] second) {
    this.x1 = x1;
    this.y1 = y1;
    this.x2 = x2;
    this.y2 = y2;
    this.first = first;
    this.second = second;
  }

  /** Lists its pixels, with places from {@code from} to {@code to}, and distances less a shift. */
  void scan(double from, double to, double reach, double shift, Raster raster) {
    double scale = 1 / Math.sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1) + 1e-30);
    double normalX = (y1 - y2) * scale;
    double normalY = (x2 - x1) * scale;
    double tall1 = reach * Math.abs(first[1]);
    double tall2 = reach * Math.abs(second[1]);
    int top = Math.max(0, (int) Math.ceil(Math.min(y1 - tall1, y2 - tall2)));
    int bottom = Math.min(raster.height - 1, (int) Math.floor(Math.max(y1 + tall1, y2 + tall2)));
    double wide1 = reach * Math.abs(first[0]);
    double wide2 = reach * Math.abs(second[0]);
    double left = Math.max(0, Math.min(x1 - wide1, x2 - wide2));
    double right = Math.min(raster.width - 1, Math.max(x1 + wide1, x2 + wide2));
    // Where the normals are steep, they bound each row far more closely than the box does.
    boolean steep = first[1] * second[1] > 0.01;
    double slope1 = steep ? first[0] / first[1] : 0;
    double slope2 = steep ? second[0] / second[1] : 0;
    for (int y = top; y <= bottom; y++) {
      double a = x1 + slope1 * (y - y1);
      double b = x2 + slope2 * (y - y2);
      double low = a < b ? a : b;
      double high = a < b ? b : a;
      low = steep && low > left ? low : left;
      high = steep && high < right ? high : right;
      for (int x = (int) (low + 0.999999); x <= high + 1e-6; x++) {
        double past = (x - x1) * first[1] - (y - y1) * first[0];
        double before = (y - y2) * second[0] - (x - x2) * second[1];
        double across = (x - x1) * normalX + (y - y1) * normalY;
        if (past >= 0 && before > 0 && Math.abs(across) < reach) {
          raster.add(x, y, from + (to - from) * past / (past + before), across - shift);
        }
      }
    }
  }
}
