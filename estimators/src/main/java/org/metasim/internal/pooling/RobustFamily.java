package org.metasim.internal.pooling;

import org.metasim.method.Method;
import org.metasim.method.MethodFamily;
import org.metasim.method.Tau2Estimator;

/** The intervals for δ whose variance does not rely on the weights being right. */
public enum RobustFamily implements MethodFamily {
  IVHET("fixed-effect mean with a variance that allows for heterogeneity", "Doi and others 2015"),
  HC1("robust (sandwich) interval with t on K - 1", "Hedges, Tipton and Johnson 2010"),
  CR2("bias-reduced robust interval with Satterthwaite's degrees of freedom", "Tipton 2015");

  private final String description;
  private final String reference;

  RobustFamily(String description, String reference) {
    this.description = description;
    this.reference = reference;
  }

  @Override
  public String prefix() {
    return name() + "_";
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public String reference() {
    return reference;
  }

  @Override
  public int version() {
    return 1;
  }

  @Override
  public Method over(Tau2Estimator tau2) {
    return this == IVHET ? new InverseVarianceHeterogeneity(tau2) : new Sandwich(this, tau2);
  }
}
