package gridless.dynamics;

import gridless.model.Sample;
import gridless.numeric.Stats;
import gridless.numeric.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A filament divides into two, or two join end to end. Tracks are given by their indices. */
public final class TrackEvent {
  /** The whole and each part are seen in so many frames; a briefer break is a flaw of the fit. */
  static final int LASTS = 3;

  /** At least this share of each part lies on the whole, and at most the rest on the other part. */
  private static final double COVERED = 0.75;

  /** The whole is longer than its parts by at most this many σ: the search bridges no wider gap. */
  private static final double WIDEST = 14;

  /** The whole may have been missed in the frame next to the event. */
  private static final int NEAR = 2;

  public final boolean isFission;

  /** The first frame after it, from 0. */
  public final int frame;

  public final int whole;

  /** The first may be the whole's own track, which then goes on as that part. */
  public final int first;

  public final int second;

  /** Where the parts meet, in that frame's pixels. */
  public final double x;

  public final double y;

  /** By how much the whole is longer than its parts, since its fit bridged the gap between them. */
  final double gap;

  /** A track's sightings on one side of an event, the nearest first. */
  private static final class Side {
    final int track;
    final List<Sighting> near;

    Side(int track, List<Sighting> sightings, int from, int direction) {
      this.track = track;
      near = new ArrayList<>();
      for (int k = 0; k < sightings.size() && near.size() < LASTS; k++) {
        Sighting seen = sightings.get(direction > 0 ? k : sightings.size() - 1 - k);
        if (direction * (seen.frame - from) >= 0) {
          near.add(seen);
        }
      }
    }

    boolean lasts(int from, int within) {
      return near.size() == LASTS && Math.abs(near.get(0).frame - from) < within;
    }

    Contour contour() {
      return near.get(0).contour;
    }

    double length() {
      return Stats.median(Vectors.map(near, seen -> seen.contour.length));
    }
  }

  private TrackEvent(boolean isFission, Side whole, Side first, Side second) {
    this.isFission = isFission;
    this.whole = whole.track;
    this.first = first.track;
    this.second = second.track;
    Sighting after = (isFission ? second : whole).near.get(0);
    frame = after.frame;
    gap = Math.max(0, whole.contour().length - first.length() - second.length());
    Sample near = inner(second.contour(), first.contour().middle);
    Sample place = near.towards(inner(first.contour(), near), 0.5);
    x = place.x + after.drift[0];
    y = place.y + after.drift[1];
  }

  private static Sample inner(Contour part, Sample other) {
    return part.end(part.end(0).distance(other) < part.end(1).distance(other) ? 0 : 1);
  }

  /** In order of time. At each, a part's track begins or ends, and no length is made or lost. */
  static List<TrackEvent> among(List<List<Sighting>> tracks) {
    List<TrackEvent> events = new ArrayList<>();
    for (int part = 0; part < tracks.size(); part++) {
      of(tracks, part, 1).ifPresent(events::add);
      of(tracks, part, -1).ifPresent(events::add);
    }
    events.sort(Comparator.comparingInt(event -> event.frame));
    return events;
  }

  /** The frame in which a track begins, for the direction 1, or ends, for -1. */
  private static int edge(List<Sighting> track, int direction) {
    return track.get(direction > 0 ? 0 : track.size() - 1).frame;
  }

  /** A fusion is a fission in reverse, for the direction -1. */
  private static Optional<TrackEvent> of(List<List<Sighting>> tracks, int part, int direction) {
    int frame = edge(tracks.get(part), direction);
    Side second = new Side(part, tracks.get(part), frame, direction);
    for (int k = 0; k < tracks.size() && second.lasts(frame, 1); k++) {
      Side whole = new Side(k, tracks.get(k), frame - direction, -direction);
      if (!whole.lasts(frame - direction, NEAR)
          || whole.contour().covers(second.contour()) < COVERED) {
        continue;
      }
      for (int other = 0; other < tracks.size(); other++) {
        if (other == k || (other < part && edge(tracks.get(other), direction) == frame)) {
          Side first = new Side(other, tracks.get(other), frame, direction);
          if (first.lasts(frame, NEAR) && makeUp(whole, first, second)) {
            return Optional.of(new TrackEvent(direction > 0, whole, first, second));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean makeUp(Side whole, Side first, Side second) {
    double sigma = whole.contour().sigma;
    double shorter = Math.min(first.length(), second.length());
    double gap = whole.length() - first.length() - second.length();
    return gap > -Math.min(EndPath.FAR * sigma, shorter / 2)
        && gap < Math.min(WIDEST * sigma, whole.length() / 3)
        && whole.contour().covers(first.contour()) >= COVERED
        && first.contour().covers(second.contour()) <= 1 - COVERED;
  }
}
