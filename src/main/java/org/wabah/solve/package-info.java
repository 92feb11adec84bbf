/** Trajectories of a model, deterministic and stochastic, one or many. */
package org.wabah.solve;
