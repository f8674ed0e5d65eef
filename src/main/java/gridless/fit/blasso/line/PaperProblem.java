package gridless.fit.blasso.line;

import gridless.fit.Findings;
import gridless.fit.blasso.Fit;
import gridless.fit.blasso.Penalty;
import gridless.fit.blasso.Problem;
import gridless.fit.blasso.Spike;
import java.util.ArrayList;
import java.util.List;

/** The paper's BLASSO: unit weights, atoms of one width as they are, and a given λ. */
final class PaperProblem implements Problem<LineAtom> {
  private static final double SLACK = 1e-3;

  private final Fit<LineAtom> fit;
  private final LineAtom.Field field;
  private final LineMethod method;
  private final RadonSearch search;
  private final Penalty penalty;
  private final double sigma;
  private final int sign;
  private double objective = Double.POSITIVE_INFINITY;

  PaperProblem(
      Fit<LineAtom> fit, LineAtom.Field field, LineMethod method, Findings.Conditions conditions) {
    this.fit = fit;
    this.field = field;
    this.method = method;
    sigma = conditions.sigma;
    sign = conditions.sign;
    penalty = new Penalty(conditions.lambda / fit.plane.unit, false);
    search = new RadonSearch(fit, field, 1);
  }

  /** The norm of an atom that crosses the image, by which a z-score turns into the paper's λ. */
  static double typicalNorm(LineAtom.Field field, double sigma) {
    double length = Math.sqrt(field.width * (double) field.height);
    return Math.sqrt(length / (2 * Math.sqrt(Math.PI * field.aspect) * sigma));
  }

  @Override
  public List<LineAtom> candidates() {
    if (method.gridPoints > 0) {
      return new GridSearch(fit, field, method.gridPoints).peaks(sigma, penalty, sign, 10);
    }
    search.scan(sigma, false);
    if (method.plain) {
      return search.peaks(sign, Double.POSITIVE_INFINITY, 3);
    }
    List<LineAtom> candidates = new ArrayList<>(search.peaks(sign, 0.7 * penalty.lambda, 3));
    // The certificate is 1 on each atom, and the transform may not resolve a maximum next to it.
    for (Spike<LineAtom> spike : fit.spikes()) {
      LineAtom atom = spike.atom;
      double middle = (atom.start() + atom.end()) / 2;
      for (double shift : new double[] {-sigma, sigma}) {
        double turn = 3 * shift / Math.max(sigma, atom.length());
        candidates.add(atom.moved(new double[] {shift, 0}));
        candidates.add(atom.moved(new double[] {turn * middle, turn}));
      }
    }
    return candidates;
  }

  @Override
  public Penalty penalty() {
    return penalty;
  }

  @Override
  public int sign() {
    return sign;
  }

  /** What is left to gain when the certificate on an atom is off by a thirtieth of the slack. */
  @Override
  public double tolerance() {
    return Math.pow(SLACK / 30 * penalty.lambda / typicalNorm(field, sigma), 2) / 2;
  }

  @Override
  public double slack() {
    return SLACK;
  }

  @Override
  public boolean review() {
    double before = objective;
    objective = fit.objective(penalty);
    return before - objective > tolerance();
  }
}
