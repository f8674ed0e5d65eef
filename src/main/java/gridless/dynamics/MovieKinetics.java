package gridless.dynamics;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the filaments of a movie do, once they have been linked into tracks. */
public final class MovieKinetics {
  /** Where so many times as many glide as grow, a change of length is taken for a misplaced end. */
  private static final int ASSAY = 2;

  /** In the order that was given. */
  public final List<Kinetics> tracks;

  public final List<TrackEvent> events;

  /** Each track's sightings are in order of time, with their ends in one order. */
  public MovieKinetics(List<List<Sighting>> sightings) {
    events = TrackEvent.among(sightings);
    List<Kinetics> own = measured(sightings, false);
    int dynamic = frames(own, Kinetics.Kind.DYNAMIC);
    tracks =
        dynamic > 0 && frames(own, Kinetics.Kind.GLIDING) > ASSAY * dynamic
            ? measured(sightings, true)
            : own;
  }

  private List<Kinetics> measured(List<List<Sighting>> sightings, boolean assay) {
    return IntStream.range(0, sightings.size())
        .mapToObj(
            k ->
                Kinetics.of(
                    sightings.get(k),
                    events.stream()
                        .filter(e -> e.whole == k && e.first == k)
                        .collect(Collectors.toList()),
                    assay))
        .collect(Collectors.toList());
  }

  private static int frames(List<Kinetics> tracks, Kinetics.Kind kind) {
    return tracks.stream()
        .filter(track -> track.kind == kind)
        .mapToInt(track -> track.frames.length)
        .sum();
  }
}
