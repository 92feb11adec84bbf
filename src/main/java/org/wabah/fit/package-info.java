/**
 * Estimation and its uncertainty. A {@link org.wabah.fit.Fitting} says what to fit to what; running
 * it gives a {@link org.wabah.fit.Fit}, from which everything else here is reached.
 */
package org.wabah.fit;
