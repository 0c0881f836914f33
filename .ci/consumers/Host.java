import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An application that runs a plug-in, and runs it again in a new class loader, as a server does. */
public final class Host {
  /** Takes the plug-in's folder of jars, its class, and its arguments. */
  public static void main(String[] arguments) throws Exception {
    List<URL> jars = new ArrayList<>();
    try (var files = Files.newDirectoryStream(Path.of(arguments[0]))) {
      for (Path jar : files) {
        jars.add(jar.toUri().toURL());
      }
    }
    String[] own = List.of(arguments).subList(2, arguments.length).toArray(String[]::new);
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    for (int deployment = 0; deployment < 2; deployment++) {
      var loader = new URLClassLoader(jars.toArray(URL[]::new));
      loader.loadClass(arguments[1]).getMethod("main", String[].class).invoke(null, (Object) own);
      if (Thread.currentThread().getContextClassLoader() != context) {
        throw new AssertionError("The plug-in changed the host's class loader");
      }
    }
  }
}
