/** A model's flows as random events, and the reduction of many runs to quantile bands. */
package org.wabah.solve.internal.stochastic;
