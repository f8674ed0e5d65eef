package gridless.fit.fibre.objective;

import gridless.fit.fibre.objective.NodeGrid.Place;
import gridless.model.Fibre;
import gridless.model.Sample;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A stretch along which one fibre touches another. */
public final class Contact {
  /** Two fibres touch within this many σ. */
  public static final double TOUCHING = 2.5;

  public final Component other;
  private final Fibre fibre;
  private final int first;

  /** The nearest place on the other, for each node from the first. */
  private final List<Place> places = new ArrayList<>();

  private Contact(Fibre fibre, Component other, int first) {
    this.fibre = fibre;
    this.other = other;
    this.first = first;
  }

  /** All that a fibre has, in order along it. */
  public static List<Contact> along(Configuration configuration, Component component) {
    List<Contact> contacts = new ArrayList<>();
    Map<Component, Contact> latest = new HashMap<>();
    for (int k = 0; k < component.fibre.nodes(); k++) {
      Sample point = component.fibre.sample(k);
      for (Place place : configuration.near(point, TOUCHING * point.sigma)) {
        Contact contact = latest.get(place.component);
        if (place.component == component) {
          continue;
        }
        if (contact == null || contact.first + contact.places.size() < k) {
          contact = new Contact(component.fibre, place.component, k);
          latest.put(place.component, contact);
          contacts.add(contact);
        }
        contact.places.add(place);
      }
    }
    return contacts;
  }

  /** The place of its middle along the fibre. */
  public double along() {
    return first + places.size() / 2;
  }

  /** The same along the other. */
  public double otherAlong() {
    return places.get(places.size() / 2).along;
  }

  /** Whether the other ends there. */
  public boolean endsOnIt() {
    return places.stream()
        .anyMatch(
            place -> place.along < other.fibre.start + 1 || place.along > other.fibre.end - 1);
  }

  /** That of the angle between the two there. */
  public double cosine() {
    return Math.cos(
        fibre.centreline.heading(along(), 2) - other.fibre.centreline.heading(otherAlong(), 2));
  }

  /** In σ. */
  public double length() {
    return places.size() / fibre.nodesPerSigma();
  }
}
