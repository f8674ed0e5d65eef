package gridless.command.dialog;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import gridless.command.BatchCommand;
import gridless.command.FilamentsCommand;
import gridless.command.GridlessCommand;
import gridless.command.Key;
import gridless.command.MacroOptions;
import gridless.command.Memory;
import gridless.command.MiniFiji;
import gridless.command.RecordedCall;
import gridless.command.ReferenceTest;
import gridless.command.SegmentsCommand;
import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What dialogs show, remember and record. */
class FormTest {
  private static Form form(GridlessCommand command) {
    return new Form(command, Key.of(command.getClass()), command.input());
  }

  private static void type(Form form, String key, String text) {
    form.set(form.key(key).orElseThrow(), text);
  }

  private static String text(Form form, String key) {
    return form.text(form.key(key).orElseThrow());
  }

  private static SegmentsCommand on(ImagePlus image) {
    var command = new SegmentsCommand();
    command.image = image;
    return command;
  }

  @Test
  void everyDialogFitsASmallScreenAndReadsBackItsDefaults() {
    for (GridlessCommand command : ReferenceTest.commands()) {
      Form form = form(command);
      assertEquals("", MacroOptions.write(form.read(), form.keys));
      for (Key key : form.keys) {
        assertFalse(key.label().contains("0 ="), key.label());
        assertFalse(form.text(key).matches("auto|0\\.0+"), key.name());
        assertTrue(Help.of(form).contains("in macros: " + key.name()));
        assertTrue(form.keys.stream().filter(k -> k.place().equals(key.place())).count() <= 16);
      }
    }
  }

  @Test
  void aValueOutOfRangeIsNamedAndNothingTypedIsLost() {
    Form form = form(on(IJ.createImage("cell.tif", 8, 8, 1, 8)));
    assertEquals("Gridless Segments: cell.tif", form.title());
    assertEquals("automatic", text(form, "sigma"));
    type(form, "minlength", "12");
    type(form, "sigma", "500");
    String refusal = assertThrows(IllegalArgumentException.class, form::read).getMessage();
    assertEquals("sigma", form.culprit(refusal).orElseThrow().name());
    assertEquals(
        "Width, as sigma must be automatic, or from 0.3 to 200, not 500.", form.reworded(refusal));
    type(form, "sigma", " ");
    assertEquals("minlength=12", MacroOptions.write(form.read(), form.keys));
    form.reset();
    assertEquals("automatic", text(form, "minlength"));
  }

  @Test
  void widthAndNoiseStayWithTheirImage() {
    ImagePlus first = IJ.createImage("first", 8, 8, 1, 8);
    // As an earlier version stored them.
    Prefs.set("gridless.SegmentsCommand.sigma", "4.0");
    Prefs.set("gridless.SegmentsCommand.minlength", "9.0");
    Form form = form(Memory.recall(on(first)));
    assertEquals(List.of("automatic", "9"), List.of(text(form, "sigma"), text(form, "minlength")));
    type(form, "sigma", "2.5");
    type(form, "noise", "7");
    type(form, "polarity", "dark");
    SegmentsCommand used = on(first);
    used.take(form.read());
    Memory.store(used);

    assertEquals(
        "polarity=dark sigma=2.5 minlength=9 noise=7",
        MacroOptions.write(Memory.recall(on(first)), form.keys));
    assertEquals(
        "polarity=dark minlength=9",
        MacroOptions.write(Memory.recall(on(IJ.createImage("next", 8, 8, 1, 8))), form.keys));
  }

  @Test
  void aRecordedBatchReplaysWithItsNestedSettings() throws Exception {
    Form inner = form(new FilamentsCommand());
    type(inner, "filter", "Score >= 8, Length<30");
    type(inner, "polarity", "dark");
    Form batch = form(new BatchCommand());
    type(batch, "options", "sigma=2");
    type(batch, "command", "filaments");
    assertEquals("", text(batch, "options"));
    String options = MacroOptions.write(inner.read(), inner.keys);
    type(batch, "options", options);
    type(batch, "input", "no \"such\" \\folder");

    String printed = MiniFiji.macro(RecordedCall.line(batch.read(), false));

    assertTrue(printed.contains("there is no folder no \"such\" \\folder"), printed);
    assertEquals(options, MiniFiji.last.getInput("options"));
    assertEquals("polarity=dark filter=[Score >= 8, Length<30]", options);
  }
}
