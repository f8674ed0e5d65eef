package gridless.command;

import ij.ImagePlus;
import ij.Macro;
import java.awt.GraphicsEnvironment;
import java.util.List;
import org.scijava.Priority;
import org.scijava.module.Module;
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
          if (input.getType().isPrimitive() || input.getType() == String.class) {
            module.resolveInput(input.getName());
          }
        }
      }
      if (command instanceof ImageCommand && module.getInput(IMAGE) == null) {
        ImagePlus image = caller.currentImage();
        if (image == null) {
          throw new IllegalArgumentException("there is no image open");
        }
        module.setInput(IMAGE, image);
        module.resolveInput(IMAGE);
      }
    } catch (IllegalArgumentException refusal) {
      cancel(command.complain(Failure.describe(refusal)));
    }
  }
}
