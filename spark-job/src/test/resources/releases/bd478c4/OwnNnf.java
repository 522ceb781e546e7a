import org.metasim.effect.Studies;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.method.Analysis;
import org.metasim.method.MethodFailure;
import org.metasim.method.NamedMethod;
import org.metasim.method.Tau2Estimator;

/** A plug-in for the first release, under a name that is now built in. It sometimes fails. */
public final class OwnNnf extends NamedMethod implements Tau2Estimator {
  public OwnNnf() {
    super("NNF", "not the built-in one");
  }

  @Override
  public int version() {
    return 3;
  }

  @Override
  public double estimate(Analysis analysis) {
    Studies studies = analysis.studies();
    if (studies.effect(0) < 0) {
      throw new MethodFailure("the first effect is negative");
    }
    return analysis.fit(MandelPaule.MP).q() / studies.arms(0).total() + analysis.q(1) / 100;
  }
}
