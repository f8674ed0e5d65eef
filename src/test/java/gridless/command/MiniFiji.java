package gridless.command;

import gridless.command.dialog.InputResolver;
import ij.IJ;
import ij.Macro;
import ij.Menus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.PlugIn;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandService;
import org.scijava.module.Module;
import org.scijava.module.ModuleService;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.PluginService;

/**
 * Joins ImageJ's real macro interpreter to a real SciJava context, as Fiji's bridge does: commands
 * are found by their menu labels and run on a pool thread that sees the macro's options.
 */
public final class MiniFiji implements PlugIn {
  static final Context CONTEXT = new Context();
  static final CommandService COMMANDS = CONTEXT.service(CommandService.class);

  /** The module that ran last. */
  public static Module last;

  static {
    var table = new Hashtable<String, String>();
    table.put("Clear Results", MiniFiji.class.getName() + "(\"clear\")");
    // An ImageJ with windows has its own commands.
    Map<?, ?> own = Menus.getCommands();
    if (own != null) {
      own.forEach((label, call) -> table.put((String) label, (String) call));
    }
    for (CommandInfo info : COMMANDS.getCommandsOfType(Command.class)) {
      if (info.getDelegateClassName().startsWith("gridless.")) {
        String call = MiniFiji.class.getName() + "(\"" + info.getDelegateClassName() + "\")";
        table.put(info.getMenuPath().getLeaf().getName(), call);
      }
    }
    try {
      var field = Menus.class.getDeclaredField("pluginsTable");
      field.setAccessible(true);
      field.set(null, table);
    } catch (ReflectiveOperationException changed) {
      throw new AssertionError(changed);
    }
  }

  /** Runs a macro from a clean slate, and returns all that was printed. */
  public static String macro(String code) throws InterruptedException {
    ResultsTable.getResultsTable().reset();
    PrintStream out = System.out;
    PrintStream err = System.err;
    var printed = new ByteArrayOutputStream();
    Thread thread =
        new Thread(
            () -> {
              var interpreter = new Interpreter();
              try {
                interpreter.run("setBatchMode(true);\n" + code, null);
              } catch (RuntimeException abort) {
                IJ.log("aborted: " + abort.getMessage());
              } finally {
                WindowManager.setTempCurrentImage(null);
              }
            });
    try (var listener = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
      System.setOut(listener);
      System.setErr(listener);
      thread.start();
      thread.join();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }

  @Override
  public void run(String command) {
    if (command.equals("clear")) {
      ResultsTable.getResultsTable().reset();
      return;
    }
    String options = Macro.getOptions();
    var plugins = CONTEXT.service(PluginService.class);
    List<PreprocessorPlugin> before = new ArrayList<>();
    before.add(
        new AbstractPreprocessorPlugin() {
          @Override
          public void process(Module module) {
            Thread.currentThread().setName("Run$_pool");
            Macro.setOptions(options);
          }
        });
    before.addAll(plugins.createInstancesOfType(PreprocessorPlugin.class));
    before.add(
        1 + before.stream().map(Object::getClass).toList().indexOf(InputResolver.class),
        new AbstractPreprocessorPlugin() {
          @Override
          public void process(Module module) {
            // Fiji's own reading of the options, which takes what it does not understand for 0.
            if (module.getInfo().getInput("sigma") != null) {
              module.setInput("sigma", 0.0);
            }
          }
        });
    var after = plugins.createInstancesOfType(PostprocessorPlugin.class);
    try {
      last =
          CONTEXT
              .service(ModuleService.class)
              .run(COMMANDS.getCommand(command), before, after)
              .get();
    } catch (InterruptedException | ExecutionException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
