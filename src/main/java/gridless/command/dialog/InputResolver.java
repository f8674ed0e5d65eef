package gridless.command.dialog;

import gridless.command.GridlessCommand;
import gridless.command.Key;
import gridless.command.MacroOptions;
import gridless.command.Memory;
import gridless.imagej.Caller;
import gridless.imagej.display.Diagnostics;
import gridless.imagej.display.Plots;
import gridless.io.Failure;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Internal. Settles the inputs of this plugin's commands before Fiji's own preprocessors can: the
 * right image, strictly read macro options, and defaults instead of the values last used or
 * SciJava's dialog. Fiji runs it for every module, so it leaves all others alone.
 */
@Plugin(type = PreprocessorPlugin.class, priority = 2.5 * Priority.VERY_HIGH)
public final class InputResolver extends AbstractPreprocessorPlugin {
  private static final String IMAGE = "image";

  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof GridlessCommand)) {
      return;
    }
    GridlessCommand command = (GridlessCommand) module.getDelegateObject();
    List<Key> keys = Key.of(command.getClass());
    boolean scripted =
        module.isInputResolved(IMAGE)
            || keys.stream().anyMatch(key -> module.isInputResolved(key.name()));
    // A script that passes inputs itself may have been started by a macro, with other options.
    String options = scripted ? null : Macro.getOptions();
    Caller caller = new Caller(getContext());
    try {
      boolean fromMenu =
          !scripted && options == null && !caller.isProgram() && !GraphicsEnvironment.isHeadless();
      Map<Key, Object> given = MacroOptions.parse(options == null ? "" : options, keys);
      command.pin(keys, given);
      keys.forEach(key -> module.resolveInput(key.name()));
      if (module.getInfo().getInput(IMAGE) != null && module.getInput(IMAGE) == null) {
        boolean needed = command.needsImage();
        boolean fromFile = keys.stream().anyMatch(key -> given.get(key) instanceof File);
        module.setInput(IMAGE, fromFile && !needed ? null : current(caller, needed));
        module.resolveInput(IMAGE);
      }
      command.dialog = fromMenu ? dialog(command) : null;
    } catch (IllegalArgumentException refusal) {
      cancel(command.complain(Failure.describe(refusal)));
    }
  }

  /** One form serves each time that the dialog comes back, so it stays as it was left. */
  private static GridlessCommand.Dialog dialog(GridlessCommand command) {
    Form form = new Form(Memory.recall(command), command.asked(), command.input());
    return complaint -> {
      boolean accepted = SettingsDialog.ask(form, complaint);
      if (accepted) {
        command.take(form.read());
      }
      return accepted;
    };
  }

  private static @Nullable ImagePlus current(Caller caller, boolean needed) {
    ImagePlus current = caller.currentImage();
    if (current == null) {
      if (needed) {
        throw new IllegalArgumentException("there is no image open");
      }
      return null;
    }
    ImagePlus image = Diagnostics.original(current);
    if (!image.equals(current)) {
      IJ.log(
          current.getTitle()
              + " shows an earlier fit, so "
              + image.getTitle()
              + " is used; to search the former, duplicate it");
      caller.makeCurrent(image);
    }
    if (needed) {
      Plots.refuse(image);
    }
    return image;
  }
}
