package io.github.tlisd.fit.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;

class CodeHashTest {
  private static final Map<String, List<String>> STAGES =
      new TreeMap<>(
          Map.of(
              "cues", List.of("fit.examples.Example", "of"),
              "decomposing", List.of("fit.examples.DecomposedWindow", "of"),
              "planting", List.of("fit.planting.Planting", "window"),
              "reading", List.of("fit.data.Source", "windows")));

  /** Gives the project's class files, with one more instruction in one method. */
  private static ClassLoader editing(String type, String method) {
    return new ClassLoader(CodeHashTest.class.getClassLoader()) {
      @Override
      public InputStream getResourceAsStream(String name) {
        if (!name.equals("io/github/tlisd/" + type + ".class")) {
          return super.getResourceAsStream(name);
        }
        var node = new ClassNode();
        try (InputStream in = super.getResourceAsStream(name)) {
          new ClassReader(in).accept(node, 0);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        assertThat(node.methods.stream().filter(own -> own.name.equals(method)))
            .isNotEmpty()
            .allSatisfy(own -> own.instructions.insert(new InsnNode(Opcodes.NOP)));
        var writer = new ClassWriter(0);
        node.accept(writer);
        return new ByteArrayInputStream(writer.toByteArray());
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "detect/internal/cues/Cue, <clinit>, cues",
    "detect/internal/cues/Appearance, toneDistance, cues",
    "fit/planting/Wind, bough, planting",
    "core/L1, prox, decomposing",
    "core/internal/host/FloatStrip, softThreshold, decomposing",
    "priors/internal/Calibration, shadowSlope, cues decomposing",
    "detect/internal/overlay/Bars, rows, decomposing reading",
    "detect/internal/model/Network, apply, ''",
    "fit/train/Losses, cells, ''"
  })
  void anEditChangesTheStagesThatRunItAndNoOthers(String type, String method, String expected)
      throws ClassNotFoundException {
    List<String> changed = new ArrayList<>();
    for (Map.Entry<String, List<String>> stage : STAGES.entrySet()) {
      Class<?> start = Class.forName("io.github.tlisd." + stage.getValue().get(0));
      String entry = stage.getValue().get(1);
      if (!CodeHash.of(start, entry, editing(type, method)).equals(CodeHash.of(start, entry))) {
        changed.add(stage.getKey());
      }
    }
    assertThat(String.join(" ", changed)).isEqualTo(expected);
  }

  @Test
  void aMethodThatWasRenamedIsNoticed() {
    assertThatThrownBy(() -> CodeHash.of(DiskCache.class, "absent")).hasMessageContaining("absent");
  }
}
