package io.github.tlisd.cli.review;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The user's web browser. The launcher runs Java headless, so java.awt.Desktop cannot open it. */
public final class Browser {
  private Browser() {}

  /** Whether a program could be started: the one that BROWSER names, or else the system's. */
  public static boolean open(String address) {
    List<String> command = new ArrayList<>(opener());
    command.add(address);
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start()
          .getOutputStream()
          .close();
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static List<String> opener() {
    String chosen = System.getenv("BROWSER");
    if (chosen != null && !chosen.isBlank()) {
      return List.of(chosen);
    }
    String system = System.getProperty("os.name");
    if (system.startsWith("Windows")) {
      return List.of("rundll32", "url.dll,FileProtocolHandler");
    }
    return List.of(system.startsWith("Mac") ? "open" : "xdg-open");
  }
}
