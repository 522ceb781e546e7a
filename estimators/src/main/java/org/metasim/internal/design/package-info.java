/** What the scenarios of users' generators are made of. */
package org.metasim.internal.design;
