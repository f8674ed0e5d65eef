package gridless.fit.blasso.line;

import gridless.fit.blasso.Certificate;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Penalty;
import gridless.model.Width;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The paper's first greedy step, for comparison: the certificate on a P × P grid of lines. */
final class GridSearch {
  private final Fit<LineAtom> fit;
  private final LineAtom.Field field;
  private final int points;

  GridSearch(Fit<LineAtom> fit, LineAtom.Field field, int points) {
    this.fit = fit;
    this.field = field;
    this.points = points;
  }

  /** The best line at each angle, best first, and no more than {@code most} of them. */
  List<LineAtom> peaks(double sigma, Penalty penalty, int sign, int most) {
    List<Certificate<LineAtom>> best = new ArrayList<>();
    for (int j = 0; j < points; j++) {
      fit.checkpoint();
      double theta = Math.PI * ((j + 1.0) / points - 0.5);
      double reach =
          field.width * Math.abs(Math.cos(theta)) + field.height * Math.abs(Math.sin(theta));
      for (int i = 0; i < points; i++) {
        double rho = reach * ((i + 0.5) / points - 0.5);
        Certificate<LineAtom> here =
            new Certificate<>(
                fit, penalty, sign, new LineAtom(field, rho, theta, Width.fixed(sigma)));
        if (i == 0) {
          best.add(here);
        } else if (here.value > best.get(j).value) {
          best.set(j, here);
        }
      }
    }
    return best.stream()
        .sorted(Comparator.comparingDouble(certificate -> -certificate.value))
        .limit(most)
        .map(certificate -> certificate.probe.atom)
        .collect(Collectors.toList());
  }
}
