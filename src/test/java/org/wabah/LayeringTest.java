package org.wabah;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final List<String> LAYERS =
      List.of(
          "base",
          "algebra",
          "model",
          "solve",
          "analysis",
          "data",
          "fit",
          "paper",
          "view",
          "jupyter");
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.wabah");

  @Test
  void eachPackageUsesOnlyThoseAboveIt() {
    for (int i = 0; i < LAYERS.size(); i++) {
      Stream<String> below = LAYERS.stream().skip(i + 1).map(name -> "org.wabah." + name + "..");
      noClasses()
          .that()
          .resideInAPackage("org.wabah." + LAYERS.get(i) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              Stream.concat(below, Stream.of("org.wabah", "org.wabah.cli.."))
                  .toArray(String[]::new))
          .allowEmptyShould(true)
          .check(PRODUCT);
    }
  }

  @Test
  void noPublicClassClashesWithTheKernelsDefaultImports() {
    noClasses()
        .that()
        .arePublic()
        .should()
        .haveNameMatching(".*\\.(Flow|Observable|Period|Table|List|Map|Set|Random|Date|Stream)")
        .check(PRODUCT);
  }
}
