package gridless.table;

/** What a table says of the plane that its rows are from. */
public final class PlaneLabel {
  final String title;
  final int channel;
  final int slice;
  final int frame;

  public PlaneLabel(String title, int channel, int slice, int frame) {
    this.title = title;
    this.channel = channel;
    this.slice = slice;
    this.frame = frame;
  }
}
