package gridless.command.dialog;

import gridless.command.GridlessCommand;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Internal. Marks the outputs of this plugin's commands as dealt with. They are there for scripts;
 * Fiji would otherwise open its Console to say that it cannot display them.
 */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class OutputKeeper extends AbstractPostprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof GridlessCommand) {
      module.getInfo().outputs().forEach(output -> module.resolveOutput(output.getName()));
    }
  }
}
