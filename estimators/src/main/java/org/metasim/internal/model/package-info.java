/** What the draws share: laws of sizes and baselines, and selection for publication. */
package org.metasim.internal.model;
