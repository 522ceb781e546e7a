/**
 * Methods for any estimand: tests, fitted models with several answers, and names with arguments.
 */
package org.metasim.internal.method;
