package org.metasim.plugin;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.metasim.catalogue.Catalogue;
import org.metasim.design.Scenario;
import org.metasim.internal.design.DataSource;
import org.metasim.internal.simulation.StudySource;
import org.metasim.method.Method;
import org.metasim.method.Procedure;
import org.metasim.plugin.script.ScriptLog;
import org.metasim.plugin.script.Scripts;
import org.metasim.study.MethodOffer;

/**
 * A user's own methods and generators, ready to run.
 *
 * @param jars the files that Spark must put on the executors' class path
 * @param catalogue the user's methods together with the built-in ones
 * @param log gets what the scripts print
 */
public record OwnMethods(List<Path> jars, Shipment shipment, Catalogue catalogue, ScriptLog log)
    implements MethodOffer {
  /** The Spark settings that concern users' methods. */
  public static final List<String> SETTINGS = Scripts.SETTINGS;

  /** What an executor needs to make the same methods. */
  public record Shipment(List<String> classNames, Scripts scripts) implements Serializable {
    /** Returns the methods, given a class loader that has the user's jars. */
    public OwnMethods unpack(ClassLoader loader) {
      List<Method> methods = new ArrayList<>();
      classNames.forEach(name -> methods.add(MethodJars.create(name, loader)));
      methods.addAll(scripts.methods(ScriptLog.SPARK).values());
      return new OwnMethods(List.of(), this, Catalogue.with(methods), ScriptLog.SPARK);
    }
  }

  /** Returns methods that run on built-in models alone, and in this JVM alone. */
  public static OwnMethods of(Catalogue catalogue) {
    return new OwnMethods(
        List.of(), new Shipment(List.of(), Scripts.none()), catalogue, ScriptLog.NONE);
  }

  public Scripts scripts() {
    return shipment.scripts();
  }

  public StudySource source(Scenario scenario, long seed, double level) {
    return scripts().source(scenario, seed, level, log);
  }

  @Override
  public boolean suits(Procedure method, DataSource source) {
    return scripts().suits(method, source);
  }
}
