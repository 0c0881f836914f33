package io.github.tlisd.fit.cache;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.Printer;
import org.objectweb.asm.util.Textifier;
import org.objectweb.asm.util.TraceMethodVisitor;

/**
 * A hash of the project's code that some classes can reach. It follows calls, so an edit changes
 * the hash of the work that it can change, and of no other. Comments and layout do not count.
 */
public final class CodeHash {
  private static final String PROJECT = "io/github/tlisd/";

  private final ClassLoader loader;
  private final Map<String, ClassNode> classes = new HashMap<>();
  private final Set<MethodNode> reached = new HashSet<>();
  private final Deque<MethodNode> waiting = new ArrayDeque<>();
  private final Printer text = new Textifier();

  private CodeHash(ClassLoader loader) {
    this.loader = loader;
  }

  /** From the methods of that name in a class. */
  public static String of(Class<?> start, String method) {
    return of(start, method, start.getClassLoader());
  }

  static String of(Class<?> start, String method, ClassLoader loader) {
    var hash = new CodeHash(loader);
    hash.reach(Type.getInternalName(start), own -> own.name.equals(method));
    if (hash.reached.stream().noneMatch(own -> own.name.equals(method))) {
      throw new IllegalArgumentException(start + " has no method " + method);
    }
    while (!hash.waiting.isEmpty()) {
      hash.read(hash.waiting.remove());
    }
    // The compiler numbers lambdas through a whole class, so one more would rename the others.
    return DiskCache.hash(
        hash.text.getText().toString().replaceAll("(lambda\\$\\w+)\\$\\d+", "$1"));
  }

  private void read(MethodNode method) {
    method.accept(new TraceMethodVisitor(text));
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        call(call.owner, call.name, call.desc);
      } else if (instruction instanceof FieldInsnNode field) {
        reach(field.owner, own -> false);
      } else if (instruction instanceof InvokeDynamicInsnNode lambda) {
        for (Object argument : lambda.bsmArgs) {
          if (argument instanceof Handle target) {
            call(target.getOwner(), target.getName(), target.getDesc());
          }
        }
      }
    }
  }

  private void call(String owner, String name, String descriptor) {
    reach(owner, own -> own.name.equals(name) && own.desc.equals(descriptor));
    if (name.equals("<init>") && owner.startsWith(PROJECT)) {
      // Whatever an object overrides may be called through its supertype, and by any library.
      Set<String> inherited = new HashSet<>();
      supertypes(owner).forEach(type -> load(type).methods.forEach(own -> inherited.add(own.name)));
      inherited.remove("<init>");
      reach(owner, own -> inherited.contains(own.name));
    }
  }

  /** Those methods of a class and of its supertypes, and the static initialisers of all. */
  private void reach(String owner, Predicate<MethodNode> wanted) {
    if (owner.startsWith(PROJECT)) {
      Stream.concat(Stream.of(owner), supertypes(owner))
          .filter(type -> type.startsWith(PROJECT))
          .flatMap(type -> load(type).methods.stream())
          .filter(
              method ->
                  (method.name.equals("<clinit>") || wanted.test(method)) && reached.add(method))
          .forEach(waiting::add);
    }
  }

  private Stream<String> supertypes(String name) {
    return Stream.concat(Stream.ofNullable(load(name).superName), load(name).interfaces.stream())
        .flatMap(above -> Stream.concat(Stream.of(above), supertypes(above)));
  }

  /** Empty for a class of an optional library that is not there. */
  private ClassNode load(String name) {
    return classes.computeIfAbsent(
        name,
        key -> {
          var node = new ClassNode();
          try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            if (in != null) {
              new ClassReader(in).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return node;
        });
  }
}
