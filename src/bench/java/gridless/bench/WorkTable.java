package gridless.bench;

import com.sun.management.ThreadMXBean;
import gridless.numeric.Work;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The {@link Work} of each stage of one run on one thread, and the bytes that it allocates. */
final class WorkTable implements Work.Meter {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int BYTES = Work.values().length;

  private final Map<String, long[]> stages = new LinkedHashMap<>();
  private long[] counts = new long[BYTES + 1];
  private long allocated;

  private WorkTable() {}

  /** For one of the inputs of {@link SpeedBenchmark}. */
  static String of(String input) {
    var benchmark = new SpeedBenchmark();
    benchmark.input = input;
    benchmark.threads = 1;
    benchmark.simulate();
    var table = new WorkTable();
    Work.measureWith(table);
    table.begin("start");
    benchmark.detect();
    table.begin("start");
    Work.measureWith(new Work.Meter() {});
    var text =
        new StringBuilder(
            Validation.head(
                input, "Pixels filtered", "Pixels rendered", "Trials", "Factorisations", "Bytes"));
    table.stages.forEach(
        (stage, row) ->
            text.append(
                Validation.row(
                    Stream.concat(Stream.of(stage), Arrays.stream(row).boxed()).toArray())));
    return text.toString();
  }

  @Override
  public void begin(String stage) {
    long now = THREADS.getCurrentThreadAllocatedBytes();
    counts[BYTES] += now - allocated;
    allocated = now;
    counts = stages.computeIfAbsent(stage, name -> new long[BYTES + 1]);
  }

  @Override
  public void add(Work kind, long amount) {
    counts[kind.ordinal()] += amount;
  }
}
