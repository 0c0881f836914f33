package io.github.tlisd.cli;

import io.github.tlisd.core.InvalidInputException;
import io.github.tlisd.core.internal.UnusableNatives;
import io.github.tlisd.core.internal.backend.MemoryLimit;
import io.github.tlisd.io.internal.FullDisk;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The entry point of {@code tlisd}. */
@Command(
    name = "tlisd",
    description = "Finds moving objects in photos from a fixed camera, however the light changes.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    subcommands = {
      DemoCommand.class,
      DetectCommand.class,
      ReviewCommand.class,
      SortCommand.class,
      TensorCommand.class,
      DecomposeCommand.class,
      PicturesCommand.class,
      EvaluateCommand.class,
      AblateCommand.class
    },
    footer = "%n'tlisd jshell' opens JShell with the library ready.")
public final class Main {
  private static final int UNUSABLE_INPUT = 2;
  private static final int OTHER_FAILURE = 1;

  @Spec private CommandSpec spec;

  private Main() {}

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      scope = CommandLine.ScopeType.INHERIT,
      description = "Memory to stay within, such as 900m or 2g. By default what Java finds.")
  void memory(String size) {
    try {
      MemoryLimit.parse("--memory", size);
    } catch (InvalidInputException e) {
      throw new CommandLine.ParameterException(spec.commandLine(), e.getMessage(), e);
    }
    System.setProperty(MemoryLimit.PROPERTY, size);
  }

  public static void main(String[] arguments) {
    System.exit(run(writer(System.out), writer(System.err), arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    var line =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    line.setExecutionExceptionHandler((failure, command, parsed) -> explain(failure, err));
    line.setParameterExceptionHandler((mistake, words) -> explainUsage(mistake, err));
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "tlisd: out of memory. Lower --size, or raise the limit, as with JAVA_OPTS=-Xmx4g.");
      return OTHER_FAILURE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int explainUsage(CommandLine.ParameterException mistake, PrintWriter err) {
    CommandLine command = mistake.getCommandLine();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
      return UNUSABLE_INPUT;
    }
    List<String> near =
        mistake instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    err.println(
        "tlisd: "
            + printable(mistake.getMessage())
            + ". "
            + (near.isEmpty() ? "" : "Did you mean " + near.get(0) + "? ")
            + "See '"
            + command.getCommandSpec().qualifiedName()
            + " --help'.");
    return UNUSABLE_INPUT;
  }

  private static int explain(Exception failure, PrintWriter err) {
    if (failure instanceof InvalidInputException) {
      err.println("tlisd: " + printable(failure.getMessage()));
      return failure.getCause() instanceof FullDisk ? OTHER_FAILURE : UNUSABLE_INPUT;
    }
    if (failure instanceof UncheckedIOException) {
      err.println(
          "tlisd: "
              + printable(failure.getMessage())
              + ". Mend that and run the same command again.");
    } else if (failure instanceof UnusableNatives) {
      err.println(
          "tlisd: " + printable(failure.getMessage()).replace("the Java option ", "JAVA_OPTS="));
    } else if (failure instanceof ArithmeticException) {
      err.println("tlisd: " + failure.getMessage());
    } else {
      failure.printStackTrace(err);
    }
    return OTHER_FAILURE;
  }

  /** A line on standard error, which may hold a file's name. */
  static void tell(CommandSpec command, String line) {
    command.commandLine().getErr().println(printable(line));
  }

  /** Text with a file's name in it, made harmless to a terminal. */
  private static String printable(@Nullable String text) {
    return String.valueOf(text).replaceAll("\\p{Cc}", "?");
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(
        new OutputStreamWriter(stream, Charset.forName(System.getProperty("native.encoding"))),
        true);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tlisd " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
