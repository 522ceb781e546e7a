package org.metasim.study;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.metasim.internal.design.FactorValue;

/**
 * The keys that a block of a user's generator takes: the function's parameters.
 *
 * @param function such as {@code generate_ORB}
 * @param defaults every parameter, with its default if that is a constant
 */
public record GeneratorKeys(
    String function, Map<String, Optional<FactorValue>> defaults, Set<String> required) {}
