package org.metasim.study;

import org.metasim.catalogue.Catalogue;
import org.metasim.internal.design.DataSource;
import org.metasim.method.Procedure;
import org.metasim.simulation.Track;

/** The methods that a study may name, and the data that each can run on. */
public interface MethodOffer {
  Catalogue catalogue();

  default boolean suits(Procedure method, DataSource source) {
    return method.appliesTo(source.effect());
  }

  default boolean suits(Track track, DataSource source) {
    return track.methods().stream().allMatch(id -> suits(catalogue().get(id), source));
  }
}
