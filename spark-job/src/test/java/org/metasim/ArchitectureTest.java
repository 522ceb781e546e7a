package org.metasim;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.metasim");

  /**
   * A package is a layer, together with the package of its name under {@code internal}. The folders
   * of {@code numerics} are one layer.
   */
  private static final class Layers implements SliceAssignment {
    @Override
    public SliceIdentifier getIdentifierOf(JavaClass type) {
      String name = type.getPackageName().replace(".internal.", ".");
      return SliceIdentifier.of(name.replaceFirst("(\\.numerics)\\..*", "$1"));
    }

    @Override
    public String getDescription() {
      return "layers";
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().assignedFrom(new Layers()).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheRunPackageKnowsSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.metasim.run")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(CLASSES);
  }
}
