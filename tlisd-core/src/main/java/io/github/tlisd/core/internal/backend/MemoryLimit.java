package io.github.tlisd.core.internal.backend;

import com.sun.management.OperatingSystemMXBean;
import io.github.tlisd.core.internal.Require;
import java.lang.management.ManagementFactory;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.javacpp.Pointer;

/** The most memory that the process may take. */
public final class MemoryLimit {
  /** For a limit that the JDK misses, as older ones do under cgroup v2 (JDK-8322420). */
  public static final String PROPERTY = "tlisd.memory";

  private static final Pattern SIZE = Pattern.compile("(\\d{1,18}(?:\\.\\d+)?) ?([kmgt]?)(i?b)?");

  /** Less than this is a forgotten unit. */
  private static final long LEAST = 1 << 20;

  private MemoryLimit() {}

  /** The least of the machine's, a container's, JavaCPP's and the stated one. */
  public static long bytes() {
    long limit =
        ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
    String stated = System.getProperty(PROPERTY);
    limit = stated == null ? limit : Math.min(limit, parse("-D" + PROPERTY, stated));
    return Pointer.maxPhysicalBytes() > 0 ? Math.min(limit, Pointer.maxPhysicalBytes()) : limit;
  }

  /** A size as the JVM's options have it, in powers of 1,024. */
  public static long parse(String option, String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    double bytes =
        size.matches()
            ? Double.parseDouble(size.group(1))
                * Math.pow(1024, size.group(2).isEmpty() ? 0 : 1 + "kmgt".indexOf(size.group(2)))
            : 0;
    Require.that(bytes >= LEAST, "%s is '%s'; give a size such as 900m or 1.5g", option, text);
    return (long) bytes;
  }
}
