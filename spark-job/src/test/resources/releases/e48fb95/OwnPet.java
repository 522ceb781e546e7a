import java.util.List;
import java.util.Optional;
import org.metasim.effect.Effect;
import org.metasim.heterogeneity.MandelPaule;
import org.metasim.method.Analysis;
import org.metasim.method.Answers;
import org.metasim.method.BatchAnalysis;
import org.metasim.method.BatchEstimator;
import org.metasim.method.Cost;
import org.metasim.method.DeltaEstimator;
import org.metasim.method.Method;

/** A plug-in for the second release, under a name that a later one has built in. */
public final class OwnPet implements DeltaEstimator, BatchEstimator {
  @Override
  public String name() {
    return "PET";
  }

  @Override
  public boolean appliesTo(Effect measure) {
    return measure.hasSizes();
  }

  @Override
  public List<Method> restsOn() {
    return List.of(MandelPaule.MP);
  }

  @Override
  public Optional<Cost> cost(boolean sizesRecur) {
    return Optional.of(Cost.CLOSED_FORM);
  }

  @Override
  public double estimate(Analysis analysis) {
    return analysis.fit(MandelPaule.MP).mean() - 1 / analysis.studies().size(0);
  }

  @Override
  public void estimates(BatchAnalysis batch, Answers out) {
    for (int j = 0; j < batch.size(); j++) {
      out.estimates()[j] = estimate(batch.analysis(j));
    }
  }
}
