package io.github.tlisd.detect;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds the layers of docs/architecture.md. Maven holds those between modules. */
class ArchitectureTest {
  private static final String ROOT = "io.github.tlisd.";

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.tlisd");

  /** For each internal package, those of its own module that it may use. */
  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          Map.entry("core.internal", List.of()),
          Map.entry("core.internal.backend", List.of("", ".blas")),
          Map.entry("core.internal.blas", List.of()),
          Map.entry("core.internal.kernels", List.of()),
          Map.entry("core.internal.host", List.of("", ".backend", ".blas", ".kernels")),
          Map.entry("core.internal.device", List.of("", ".backend", ".kernels")),
          Map.entry("core.internal.dispatch", List.of(".backend", ".kernels", ".host", ".device")),
          Map.entry("core.internal.linalg", List.of("", ".backend", ".kernels", ".dispatch")),
          Map.entry("core.internal.variation", List.of("", ".backend")),
          Map.entry("image.internal", List.of()),
          Map.entry("priors.internal", List.of()),
          Map.entry("io.internal", List.of()),
          Map.entry("io.internal.arrays", List.of("")),
          Map.entry("io.internal.container", List.of("")),
          Map.entry("io.internal.photo", List.of("", ".container")),
          Map.entry("io.internal.video", List.of("", ".container", ".photo")),
          Map.entry("io.internal.results", List.of("")),
          Map.entry("io.internal.verdicts", List.of("", ".results")),
          Map.entry("io.internal.report", List.of("", ".results", ".verdicts")),
          Map.entry("options.internal", List.of()),
          Map.entry("detect.internal.overlay", List.of()),
          Map.entry("detect.internal.occasion", List.of()),
          Map.entry("detect.internal.view", List.of(".overlay", ".occasion")),
          Map.entry("detect.internal.pictures", List.of()),
          Map.entry("detect.internal.cues", List.of(".occasion")),
          Map.entry("detect.internal.model", List.of()),
          Map.entry("detect.internal.judge", List.of(".occasion", ".cues", ".model", ".pictures")),
          Map.entry(
              "detect.internal.pipeline",
              List.of(".occasion", ".view", ".cues", ".model", ".pictures", ".judge")),
          Map.entry("detect.internal.cameras", List.of(".overlay", ".view")),
          Map.entry("detect.internal.events", List.of(".view", ".cameras")),
          Map.entry("detect.internal.review", List.of(".events", ".survey")),
          Map.entry("detect.internal.sorting", List.of(".survey")),
          Map.entry(
              "detect.internal.survey",
              List.of(
                  ".occasion",
                  ".view",
                  ".cues",
                  ".model",
                  ".pictures",
                  ".judge",
                  ".pipeline",
                  ".cameras",
                  ".events")),
          Map.entry(
              "detect.internal.live",
              List.of(".occasion", ".view", ".cues", ".model", ".judge", ".pipeline", ".cameras")),
          Map.entry("detect.internal.evaluation", List.of(".judge", ".pipeline", ".survey")));

  private static Set<String> internalPackages() {
    return LIBRARY.stream()
        .map(JavaClass::getPackageName)
        .filter(name -> name.contains(".internal"))
        .map(name -> name.substring(ROOT.length()))
        .collect(Collectors.toSet());
  }

  @Test
  void internalPackagesFormNoCycle() {
    slices().matching(ROOT + "(*).internal.(*)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void noArrowGoesAgainstTheFlow() {
    assertThat(internalPackages()).isEqualTo(MAY_USE.keySet());
    MAY_USE.forEach(
        (name, allowed) -> {
          String base = name.replaceAll("internal.*", "internal");
          String[] forbidden =
              MAY_USE.keySet().stream()
                  .filter(other -> other.startsWith(base) && !other.equals(name))
                  .filter(other -> !allowed.contains(other.substring(base.length())))
                  .map(other -> ROOT + other)
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage(ROOT + name)
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(forbidden)
              .check(LIBRARY);
        });
  }

  /** They implement its interfaces and take its enums, and know nothing else of it. */
  @Test
  void noInnerPackageUsesTheFacadeAboveIt() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "detect.internal..")
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage(ROOT + "detect")
                .and(
                    DescribedPredicate.describe(
                        "are classes", type -> !type.isInterface() && !type.isEnum())))
        .check(LIBRARY);
  }

  @Test
  void theJudgeOpensNoFileOfTheUsers() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "detect.internal.judge", ROOT + "detect.internal.pipeline")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(ROOT + "io..")
        .check(LIBRARY);
  }
}
