package gridless.command;

import gridless.batch.Failure;
import gridless.imagej.Plots;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.lang.reflect.Field;
import java.util.Comparator;
import java.util.List;
import org.scijava.Priority;
import org.scijava.command.CommandInfo;
import org.scijava.module.Module;
import org.scijava.module.ModuleInfo;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Internal. Settles the inputs of this plugin's commands before Fiji's own preprocessors can: the
 * right image, strictly read macro options, and defaults instead of a dialog or the values last
 * used. Fiji runs it for every module, so it leaves all others alone.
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
      if (scripted || options != null || caller.isProgram() || GraphicsEnvironment.isHeadless()) {
        command.pin(keys, MacroOptions.parse(options == null ? "" : options, keys));
        for (ModuleItem<?> input : module.getInfo().inputs()) {
          if (Key.isSimple(input)) {
            module.resolveInput(input.getName());
          }
        }
      } else {
        arrange(module.getInfo());
      }
      if (command instanceof DetectorCommand && module.getInput(IMAGE) == null) {
        ImagePlus image = caller.currentImage();
        if (image == null && ((DetectorCommand) command).needsImage()) {
          throw new IllegalArgumentException("there is no image open");
        }
        if (image != null && ((DetectorCommand) command).needsImage()) {
          Plots.refuse(image);
        }
        module.setInput(IMAGE, image);
        module.resolveInput(IMAGE);
      }
    } catch (IllegalArgumentException refusal) {
      cancel(command.complain(Failure.describe(refusal)));
    }
  }

  /** Sorts the dialog, for which SciJava has no public means. */
  private static void arrange(ModuleInfo info) {
    try {
      Field field = CommandInfo.class.getDeclaredField("inputList");
      field.setAccessible(true);
      Comparator<ModuleItem<?>> order = Key.order();
      ((List<?>) field.get(info))
          .sort((a, b) -> order.compare((ModuleItem<?>) a, (ModuleItem<?>) b));
    } catch (ReflectiveOperationException | IllegalArgumentException changed) {
      IJ.showStatus("Gridless Lines: the dialog keeps SciJava's order");
    }
  }
}
