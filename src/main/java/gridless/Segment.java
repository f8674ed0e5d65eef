package gridless;

import gridless.atom.Findings;
import gridless.atom.fibre.Piece;
import gridless.atom.segment.SegmentAtom;
import net.imglib2.Interval;

/**
 * A straight object with two ends. An end is where the object would stop without the blur, that is,
 * where its brightness has fallen by half. The amplitude is the mean along it.
 */
public final class Segment extends StraightObject {
  private final boolean end1Clipped;
  private final boolean end2Clipped;
  private final double end1Error;
  private final double end2Error;
  private final double lengthError;
  private final double sigmaError;

  Segment(Findings.Item<Piece<SegmentAtom>> item, Interval image) {
    super(item, item.atom.atom, item.atom.start(), item.atom.end(), image);
    Piece<SegmentAtom> piece = item.atom;
    double start = piece.startClipped ? 0 : 1;
    double end = piece.endClipped ? 0 : 1;
    double startError = start * Math.hypot(item.error(0, 0, 1), piece.endDoubt());
    double endError = end * Math.hypot(item.error(0, 0, 0, 1), piece.endDoubt());
    boolean reversed = reversed(piece.atom.frame());
    end1Clipped = reversed ? piece.endClipped : piece.startClipped;
    end2Clipped = reversed ? piece.startClipped : piece.endClipped;
    end1Error = reversed ? endError : startError;
    end2Error = reversed ? startError : endError;
    lengthError =
        Math.hypot(item.error(0, 0, -start, end), Math.sqrt(start + end) * piece.endDoubt());
    sigmaError = piece.widthSlides() ? sigma() * item.error(0, 0, 0, 0, 1) : 0;
  }

  /** The distance between the ends. */
  public double length() {
    return Math.hypot(x2() - x1(), y2() - y1());
  }

  /** The standard error of {@link #length}, to which a clipped end adds nothing. */
  public double lengthError() {
    return lengthError;
  }

  /** The standard error of {@link #sigma}; 0 if the width was given. */
  public double sigmaError() {
    return sigmaError;
  }

  /** The standard error of the left end, along the segment; 0 if it is clipped. */
  public double end1Error() {
    return end1Error;
  }

  /** The standard error of the right end, along the segment; 0 if it is clipped. */
  public double end2Error() {
    return end2Error;
  }

  /** Whether the left end is only where the object leaves the image, or enters missing data. */
  public boolean end1Clipped() {
    return end1Clipped;
  }

  /** The same for the right end. */
  public boolean end2Clipped() {
    return end2Clipped;
  }
}
