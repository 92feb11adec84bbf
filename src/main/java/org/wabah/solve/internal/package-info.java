/**
 * The solvers. A {@code Problem} says what to solve and a {@code Workspace} solves it: an {@code
 * Integration} drives a {@code Stepper} over the compiled {@code Equations}, and observers read
 * values and peaks off each {@code Step}. An {@code Ensemble} solves many at once, in {@code Lanes}
 * where it can.
 */
package org.wabah.solve.internal;
