/** R0, equilibria, stability, bifurcation and sensitivity, for any model. */
package org.wabah.analysis;
