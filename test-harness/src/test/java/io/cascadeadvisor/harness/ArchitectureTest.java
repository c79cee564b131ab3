package io.cascadeadvisor.harness;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may import only from those before it. */
  private static final List<String> MODULES =
      List.of("core", "logs", "grid", "models", "messages", "grouper", "scorer", "cli");

  /** Tests, and the classes that Micronaut generates. */
  private static final Pattern NOT_WRITTEN_FOR_THE_PRODUCT =
      Pattern.compile(".*(/test-classes/|-tests\\.jar|/(\\$|%24)).*");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(location -> !location.matches(NOT_WRITTEN_FOR_THE_PRODUCT))
          .importPackages(MODULES.stream().map(module -> "io.cascadeadvisor." + module).toList());

  @Test
  void importsRunOneWay() {
    for (int module = 1; module < MODULES.size(); module++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(MODULES.subList(0, module)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(MODULES.subList(module, module + 1)))
          .check(PRODUCT);
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.cascadeadvisor.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theScienceNeedsNoFramework() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(MODULES.subList(0, MODULES.indexOf("messages"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.micronaut..", "org.apache.kafka..", "picocli..", "io.micrometer..")
        .check(PRODUCT);
  }

  @Test
  void nothingReadsJavaSerialization() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ObjectInputStream.class)
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .hasSizeGreaterThan(MODULES.size())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static String[] packages(List<String> modules) {
    return modules.stream().map(name -> "io.cascadeadvisor." + name + "..").toArray(String[]::new);
  }
}
